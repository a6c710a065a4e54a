"""Rules that compare the series of a document, and their `Original…` elements."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import suppress
from typing import TypeVar

from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule, the_root
from redispatch.core.wording import listing, quote

N = TypeVar("N", bound=Node)


def repeats(nodes: Iterable[N], key: Callable[[N], Hashable]) -> Iterator[tuple[N, N]]:
    """Each node whose key an earlier one has, with that earlier one."""
    seen: dict[Hashable, N] = {}
    for node in nodes:
        with suppress(Unreadable):
            if (first := seen.setdefault(key(node), node)) is not node:
                yield node, first


def repeated_identifications(all_series: Iterable[Series]) -> Faults:
    for series, _ in repeats(all_series, lambda series: series.identification):
        node = series[series.layout.identification]
        message = f"{node.name} {quote(node.text)} is used by an earlier series too"
        yield Fault(node, f"{message}; each series needs its own")


@rule("series.unique-id", ERROR, the_root)
def unique_id(root: Node, document: Document) -> Faults:
    """No two series have the same identification."""
    main = document.layout.series[0]
    names = root.raw_values(f"{main.element}/{main.identification}")
    if len(set(names)) < len(document.series):
        yield from repeated_identifications(s for s in document.series if s.layout is main)


@rule("series.unique-meaning", WARNING, the_root)
def unique_meaning(root: Node, document: Document) -> Faults:
    """No two series stand for the same thing."""
    kind = document.layout.series[0]
    fields = kind.meaning + kind.variants
    # The fields that every series has usually tell them apart, and are quick to read at once.
    columns = [root.raw_values(f"{kind.element}/{field}") for field in fields]
    full = [map(str.strip, column) for column in columns if len(column) == len(document.series)]
    if len(set(zip(*full, strict=True))) == len(document.series):
        return
    for series, first in repeats(document.series, lambda s: tuple(map(s.value_at, fields))):
        with suppress(Unreadable):
            if series.identification != first.identification:
                same = listing(field for field in fields if series.has(field))
                message = f"{series.title} has the same {same} as {first.title}"
                yield Fault(series, f"{message}; expected one series for each combination")


def _originals(series: Series) -> tuple[list[str], list[str]]:
    """The names of the elements that the series has, and of those that it lacks."""
    names = series.layout.originals.names if series.layout.originals else []
    present = [name for name in names if series.has(name)]
    return present, [name for name in names if name not in present]


def _incomplete(series: Series, missing: list[str], why: str) -> Fault:
    return Fault(series, f"{series.title} lacks {listing(missing)}; {why}", "missing")


def _not_forwarded(series: Series, present: list[str]) -> Fault:
    found = f"{series.title} has {listing(present)}"
    return Fault(series[present[0]], f"{found}, which only a data provider (A39) fills in")


@rule("forwarding.originals", ERROR, every_series)
def originals(series: Series, document: Document) -> Faults:
    """A series has all five Original… elements if a data provider sends it, and none otherwise."""
    present, missing = _originals(series)
    if document.root[document.layout.sender_role].code != DATA_PROVIDER:
        if present:
            yield _not_forwarded(series, present)
    elif missing:
        yield _incomplete(series, missing, "a data provider (A39) must name the original")


@rule("forwarding.together", WARNING, every_series)
def originals_together(series: Series, document: Document) -> Faults:
    """The five original_… elements come together, and only from a data provider."""
    present, missing = _originals(series)
    if present and document.root[document.layout.sender_role].code != DATA_PROVIDER:
        yield _not_forwarded(series, present)
    elif present and missing:
        yield _incomplete(series, missing, "the five belong together")
