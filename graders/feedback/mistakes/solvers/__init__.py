"""Right solvers in floats, one per method. Each is a student's whole file, and is read as text."""
