"""Zips that work without lpgrade installed: the autograder, and the kit for students."""
