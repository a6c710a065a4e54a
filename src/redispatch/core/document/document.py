"""A whole document, seen through its format's layout."""

from contextlib import suppress
from datetime import datetime
from functools import cached_property

from lxml import etree

from redispatch.core.days import Span, whole_day
from redispatch.core.document.header import Header, read_header
from redispatch.core.document.layout import Layout
from redispatch.core.document.node import Damage, Node, NotInSchema, Unreadable
from redispatch.core.document.series import Series
from redispatch.core.language import tr
from redispatch.core.xsd.catalogue import FormatVersion, version_key
from redispatch.core.xsd.schema import Schema


class Document:
    """A tree together with its schema and its format's layout.

    `entry` is its version in the catalogue, or None where the schema is a user's file for a
    version that we do not know. `damage` is what the schema refused. `data` is what the tree was
    parsed from, if it was. A property raises `Unreadable` if its value is missing or refused.
    """

    def __init__(
        self,
        root: etree._Element,
        schema: Schema,
        entry: FormatVersion | None,
        layout: Layout,
        damage: Damage | None = None,
        data: bytes = b"",
    ) -> None:
        self.schema = schema
        self.entry = entry
        self.data = data
        self.layout = layout.in_version(schema.version)
        self.root = Node(root, schema.root, damage or Damage())

    def is_since(self, version: str) -> bool:
        """Whether it is of this version or a later one."""
        return version_key(self.schema.version) >= version_key(version)

    @cached_property
    def header(self) -> Header:
        return read_header(self.root.element, self.layout)

    @cached_property
    def series(self) -> list[Series]:
        """All series, one kind after the other."""
        return [
            Series(node, kind)
            for kind in self.layout.series
            for node in self.root.findall(kind.element)
        ]

    @cached_property
    def created(self) -> datetime:
        return self.root[self.layout.created].instant

    @cached_property
    def period(self) -> Span:
        """The time that the document covers."""
        if self.layout.period is None:
            raise Unreadable(tr("{format} covers no period", format=self.schema.format))
        return self.root[self.layout.period].span

    @cached_property
    def delivery_day(self) -> Span:
        """The period, for rules that would give wrong advice if it is not a day."""
        if whole_day(self.period) is None:
            raise Unreadable(tr("the period is not a day"))
        return self.period

    @cached_property
    def uniform_span(self) -> Span | None:
        """The period, if every series has the very same text for its interval.

        That is the usual case, and it spares the rules a look at each series.
        """
        is_damaged = self.root.damage.values or self.root.damage.children
        if self.layout.period is None or is_damaged:
            return None
        with suppress(NotInSchema, Unreadable):
            period = self.root[self.layout.period]
            intervals: set[str] = set()
            for kind in self.layout.series:
                path = f"{kind.element}/{kind.period}/{kind.interval}"
                intervals.update(self.root.raw_values(path))
            if not period.declaration.children and intervals == {period.text}:
                return period.span
        return None

    @cached_property
    def type(self) -> str | None:
        """The code of the document type; None in a format that has none."""
        if not self.layout.type:
            return None
        return self.root[self.layout.type].code

    @cached_property
    def roles(self) -> tuple[str, str]:
        """The role codes of the sender and the receiver."""
        return self.root[self.layout.sender_role].code, self.root[self.layout.receiver_role].code

    @property
    def withdrawal(self) -> Node | None:
        """The element that marks the document as withdrawn, if it has one."""
        if not self.layout.withdrawal:
            return None
        return self.root.find(self.layout.withdrawal)
