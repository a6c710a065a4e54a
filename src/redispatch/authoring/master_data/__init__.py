"""Documents that describe objects instead of series, as rows of named values.

`kinds` finds the kinds of row and their columns in a schema, `headings` knows them by what people
call them, `values` spells one value, and `rows` turns a row into the fields of a recipe.
"""
