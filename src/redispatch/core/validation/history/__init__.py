"""The run of a check over many files that are held against each other."""
