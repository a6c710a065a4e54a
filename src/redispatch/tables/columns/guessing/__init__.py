"""Guesses what each column of a table is."""
