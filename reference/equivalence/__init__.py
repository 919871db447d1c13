"""Whether two LPs are the same problem in other variables, without a map between the variables."""
