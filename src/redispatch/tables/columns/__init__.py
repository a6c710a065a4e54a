"""Which columns of a table are its times, its series, its fields and its remarks.

The answer is a plain value, `table_columns.ColumnRoles`, and the later steps take only that.
`guessing/` works it out, and can be skipped by a reader who does not ask how.
"""
