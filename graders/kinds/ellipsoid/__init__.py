"""Tasks on the ellipsoid method: one update, a separation oracle, and the whole search."""
