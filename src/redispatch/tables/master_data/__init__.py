"""A document of objects as a workbook: a sheet for its header, and one for each kind of object.

A row names the objects that it lies in by their codes. Where those do not tell two objects apart,
`CODE #2` means the second of them.
"""

from redispatch.authoring.labels import Label

DOCUMENT_SHEET = Label("Document", "Kopfdaten")
# Version 2 has everyday labels in the header, and may be in German. Version 1 is read as it is.
MARKER, WORKBOOK_VERSION = "redispatch workbook", 2
FORMAT, VERSION = "Format", "Version"
# What begins with this is the user's own: a cell beside a field, a heading or a sheet's name.
COMMENT = "#"
