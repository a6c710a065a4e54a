"""Turns a CSV file or a workbook into sheets of text cells. `opening` is the way in."""
