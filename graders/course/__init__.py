"""What a course brings: the assignment, its problems, and the submissions."""
