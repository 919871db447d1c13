"""Results as pages and gradebook files."""
