"""Naming the likely causes of lost points."""
