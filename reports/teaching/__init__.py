"""What an instructor hands out before the homework."""
