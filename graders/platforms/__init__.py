"""The course platforms: their downloads, sheets, ids and times."""
