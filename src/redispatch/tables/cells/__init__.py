"""Cells, and the numbers and times that they spell."""
