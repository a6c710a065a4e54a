"""The view of a tree through a format's layout, by which all other code reads and edits."""

from redispatch.document.document import Document
from redispatch.document.header import Header, Party
from redispatch.document.layout import Layout, SeriesLayout
from redispatch.document.node import Gone, Node, Unreadable
from redispatch.document.series import Series

__all__ = [
    "Document",
    "Gone",
    "Header",
    "Layout",
    "Node",
    "Party",
    "Series",
    "SeriesLayout",
    "Unreadable",
]
