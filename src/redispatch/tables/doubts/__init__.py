"""Finds what can be read, but looks like a mistake."""
