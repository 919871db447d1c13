"""Linear equations, and the size of their solutions."""
