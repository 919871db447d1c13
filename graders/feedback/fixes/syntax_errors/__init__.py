"""The search for one small edit that makes Python source compile. Nothing is run."""
