"""Rules that compare the series of a document, and their `Original…` elements."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import suppress
from typing import TypeVar

from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.language import tr
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule, the_root
from redispatch.core.wording import listing, quote

N = TypeVar("N", bound=Node)


def repeats(nodes: Iterable[N], key: Callable[[N], Hashable]) -> Iterator[tuple[N, N]]:
    """Each node whose key an earlier one has, with that earlier one."""
    seen: dict[Hashable, N] = {}
    for node in nodes:
        with suppress(Unreadable):
            first = seen.setdefault(key(node), node)
            if first is not node:
                yield node, first


def repeated_identifications(all_series: Iterable[Series]) -> Faults:
    """A fault for each series that has the identification of an earlier one."""
    for series, _ in repeats(all_series, lambda series: series.identification):
        node = series[series.layout.identification]
        message = tr(
            "{element} {value} is used by an earlier series too; each series needs its own",
            element=node.name,
            value=quote(node.text),
        )
        yield Fault(node, message)


@rule("series.unique-id", ERROR, the_root)
def unique_id(root: Node, document: Document) -> Faults:
    """No two series have the same identification."""
    main = document.layout.series[0]
    names = root.raw_values(f"{main.element}/{main.identification}")
    if len(set(names)) < len(document.series):
        yield from repeated_identifications(s for s in document.series if s.layout is main)


@rule("series.unique-meaning", WARNING, the_root)
def unique_meaning(_: Node, document: Document) -> Faults:
    """No two series stand for the same thing."""
    main = document.layout.series[0]
    fields = main.meaning + main.variants
    if _common_fields_differ(document, fields):
        return

    def meaning(series: Series) -> Hashable:
        return tuple(series.value_at(field) for field in fields)

    for series, first in repeats(document.series, meaning):
        with suppress(Unreadable):
            if series.identification != first.identification:
                same = listing(field for field in fields if series.has(field))
                message = tr(
                    "{series} has the same {fields} as {other_series}; "
                    "expected one series for each combination",
                    series=series.title,
                    fields=same,
                    other_series=first.title,
                )
                yield Fault(series, message)


def _common_fields_differ(document: Document, fields: Iterable[str]) -> bool:
    """Whether those of the fields that every series has tell all series apart.

    They usually do, and they are quick to read for all series at once.
    """
    element = document.layout.series[0].element
    columns = []
    for field in fields:
        column = document.root.raw_values(f"{element}/{field}")
        if len(column) == len(document.series):
            columns.append(map(str.strip, column))
    combinations = set(zip(*columns, strict=True))
    return len(combinations) == len(document.series)


def _originals(series: Series) -> tuple[list[str], list[str]]:
    """The names of the Original… elements that the series has, and of those that it lacks."""
    if series.layout.originals is None:
        return [], []
    names = series.layout.originals.names
    present = [name for name in names if series.has(name)]
    return present, [name for name in names if name not in present]


def _not_forwarded(series: Series, present: list[str]) -> Fault:
    message = tr(
        "{series} has {elements}, which only a data provider (A39) fills in",
        series=series.title,
        elements=listing(present),
    )
    return Fault(series[present[0]], message)


@rule("forwarding.originals", ERROR, every_series)
def originals(series: Series, document: Document) -> Faults:
    """A series has all five Original… elements if a data provider sends it, and none otherwise."""
    present, missing = _originals(series)
    if document.root[document.layout.sender_role].code != DATA_PROVIDER:
        if present:
            yield _not_forwarded(series, present)
    elif missing:
        message = tr(
            "{series} lacks {elements}; a data provider (A39) must name the original",
            series=series.title,
            elements=listing(missing),
        )
        yield Fault(series, message, "missing")


@rule("forwarding.together", WARNING, every_series)
def originals_together(series: Series, document: Document) -> Faults:
    """The five original_… elements come together, and only from a data provider."""
    present, missing = _originals(series)
    if present and document.root[document.layout.sender_role].code != DATA_PROVIDER:
        yield _not_forwarded(series, present)
    elif present and missing:
        message = tr(
            "{series} lacks {elements}; the five belong together",
            series=series.title,
            elements=listing(missing),
        )
        yield Fault(series, message, "missing")


@rule("forwarding.not-forwarded", WARNING, the_root)
def originals_only_forwarded(root: Node, document: Document) -> Faults:
    """Only a data provider fills in Original… elements."""
    layout = document.layout
    if root[layout.sender_role].code == DATA_PROVIDER:
        return
    if layout.originals:
        for name in layout.originals.names:
            for node in root.findall(name):
                message = tr(
                    "{element} is for a copy that a data provider (A39) forwards", element=name
                )
                yield Fault(node, message)
    if _any_series_has_originals(document):
        for series in document.series:
            present, _ = _originals(series)
            if present:
                yield _not_forwarded(series, present)


def _any_series_has_originals(document: Document) -> bool:
    """Whether there is an Original… element in a series. This is quick to ask of all at once."""
    for kind in document.layout.series:
        if kind.originals is None:
            continue
        if any(document.root.raw_values(f"{kind.element}/{name}") for name in kind.originals.names):
            return True
    return False
