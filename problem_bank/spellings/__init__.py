"""The ways to write an LP in YAML: as algebra, as a matrix, or as a model with its data."""
