"""Kinds on feasibility, elimination, forms, duality and certificates."""
