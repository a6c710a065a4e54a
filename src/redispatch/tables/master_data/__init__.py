"""A document of objects as a workbook: a sheet for its header, and one for each kind of object.

A row names the objects that it lies in by their codes. Where those do not tell two objects apart,
`CODE #2` means the second of them.
"""

DOCUMENT_SHEET = "Document"
MARKER, WORKBOOK_VERSION = "redispatch workbook", 1
FORMAT, VERSION = "Format", "Version"
# What begins with this is the user's own: a cell beside a field, a heading or a sheet's name.
COMMENT = "#"
