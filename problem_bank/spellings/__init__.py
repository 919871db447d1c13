"""The two ways to write an LP in YAML: as algebra, and as a matrix."""
