"""Reads units, numbers, times, zones and words as people write them.

Tables, master data, `make` and the command line all read through it,
so they take the same spellings.
"""
