"""The rows and cells of a table, as text."""
