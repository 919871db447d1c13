"""The ellipsoid method: the update, the search against an oracle, and exact answers from it."""
