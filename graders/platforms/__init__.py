"""The course platforms: their downloads, sheets, ids and times. Start at `registry.py`."""
