"""The student's kit: its files, its stored cases, and the part of our source that it needs."""
