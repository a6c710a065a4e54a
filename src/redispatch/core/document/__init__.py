"""The view of a tree through a format's layout, by which all other code reads and edits."""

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
