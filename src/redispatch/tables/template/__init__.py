"""Sheets to fill in, from which `build` makes a document."""
