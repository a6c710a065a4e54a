"""Reads a table as its user describes it, under the key "table" of the fields.

`keys` checks the description. `rows` and `time_format` apply it to the sheet, `columns` and
`durations` to the columns, and `amounts` to the values. `cures` and `diagnosis` go the other way:
they write the description that a refused table needs.
"""
