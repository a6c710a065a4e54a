"""Checked documents as Python objects: generated classes, points and data frames."""
