"""Polyhedra: their vertices, their projections, and the methods that work on those."""
