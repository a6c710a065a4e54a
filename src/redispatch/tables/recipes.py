"""Gathers the pieces of a table into the recipes of its documents."""

from collections import Counter, defaultdict
from datetime import date
from itertools import pairwise

from redispatch.drafting.recipe import Given, Recipe
from redispatch.errors import CannotBuild, UnknownVersion
from redispatch.formats import layout_of
from redispatch.messages.wording import quote
from redispatch.tables.pieces import Piece
from redispatch.tables.strand import Strand
from redispatch.timeseries.days import Span, day_span, local_day
from redispatch.xsd import catalogue


def check_split_series(strands: list[Strand]) -> None:
    """One odd cell splits a series in two. Name that cell, not the values that seem missing."""
    first: dict[tuple[object, ...], Strand] = {}
    for strand in strands:
        kind = strand.columns.kind
        name = strand.own.get(kind.identification)
        fields = strand.header | strand.own
        bounds = (
            kind.interval,
            layout_of(strand.columns.entry.format, strand.columns.entry.version).period
            or kind.interval,
        )
        times = tuple(given.text for n, given in fields.items() if any(b in n for b in bounds))
        if name and times:
            other = first.setdefault((_identity(strand), kind, name.text, times), strand)
            _check_same(other.header, strand.header, "one document")
            _check_same(other.own, strand.own, "one series")
    for pair in pairwise(strands):
        _check_stray_row(*sorted(pair, key=lambda strand: len(strand.rows)))


def _check_stray_row(few: Strand, many: Strand) -> None:
    """The odd cell may be the identification itself."""
    if len(few.rows) == 1 < len(many.rows) and few.has_interval and not few.columns.kind.blocks:
        one, other = (strand.header | strand.own for strand in (many, few))
        differing = {(n, g.text) for n, g in one.items()} ^ {(n, g.text) for n, g in other.items()}
        if len({name for name, _ in differing}) == 1:
            _check_same(one, other, "one series")


def gather(pieces: list[Piece]) -> list[Recipe]:
    documents: dict[tuple[object, ...], list[Piece]] = defaultdict(list)
    for piece in pieces:
        documents[_identity(piece.strand), _day(piece)].append(piece)
    days_of = Counter(identity for identity, _ in documents)
    return [_recipe(own, days_of[identity] > 1) for (identity, _), own in documents.items()]


def _identity(strand: Strand) -> tuple[object, ...]:
    entry, header = strand.columns.entry, strand.header
    layout = layout_of(entry.format, entry.version)
    names = (layout.sender, layout.receiver, layout.type, layout.identification, layout.revision)
    return entry, *(header[name].text if name in header else None for name in names)


def _day(piece: Piece) -> date | None:
    one_day = layout_of(
        piece.strand.columns.entry.format, piece.strand.columns.entry.version
    ).one_day
    return local_day(piece.span.start) if piece.span and one_day else None


def _recipe(pieces: list[Piece], one_of_several: bool) -> Recipe:
    first = pieces[0].strand
    entry, fields, day = first.columns.entry, dict(first.header), _day(pieces[0])
    layout = layout_of(entry.format, entry.version)
    for piece in pieces[1:]:
        _check_same(first.header, piece.strand.header, "one document")
    series = [piece.series for piece in pieces if piece.series]
    named: dict[tuple[str, str], dict[str, Given]] = {}
    for kind, own, *_ in series:
        if name := own.get(kind.identification):
            _check_same(named.setdefault((kind.element, name.text), own), own, "one series")

    spans = [piece.span for piece in pieces if piece.span]
    period = Span(min(s.start for s in spans), max(s.end for s in spans)) if spans else None
    if day:
        period = day_span(day)
    if period and not first.version_is_given:
        try:
            entry = catalogue.in_force(entry.format, local_day(period.start))
        except UnknownVersion as error:
            raise CannotBuild(f"{error} with --set Version=...") from None
    has_own_period = any(name.split("/")[0] == layout.period for name in fields)
    if one_of_several and layout.identification in fields and not has_own_period:
        text, origin = fields[layout.identification]  # each day is a document of its own
        fields[layout.identification] = Given(f"{text}_{day:%Y%m%d}", origin)
    return Recipe(entry, fields, period, series)


def _check_same(first: dict[str, Given], other: dict[str, Given], whole: str) -> None:
    for name in first | other:
        one, another = first.get(name), other.get(name)
        if (one and one.text) == (another and another.text):
            continue
        if one and another:
            found = f"{another.origin}: {quote(another.text)} differs from {quote(one.text)}"
            raise CannotBuild(f"{found} in {one.origin}, within {whole}")
        origin = (one or another or Given("")).origin
        raise CannotBuild(f"{origin}: {name} is given here but not everywhere within {whole}")
