"""A document's tree seen through its format's layout, by which all other code reads and edits it.

A `Document` has a `Header` and `Series`. Each element is a `Node`. The `Layout` says where a
format keeps these, so that code can serve every format without naming its elements.
"""

from redispatch.core.document.document import Document
from redispatch.core.document.header import Header, Party
from redispatch.core.document.layout import Layout, SeriesLayout
from redispatch.core.document.node import Node, NotInSchema, Unreadable
from redispatch.core.document.series import Series

__all__ = [
    "Document",
    "Header",
    "Layout",
    "Node",
    "NotInSchema",
    "Party",
    "Series",
    "SeriesLayout",
    "Unreadable",
]
