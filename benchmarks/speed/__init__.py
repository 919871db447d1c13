"""The parts of benchmarks/grading.py."""
