"""Sums a series up for the read-back, from the values as they go into the documents."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import chain, islice, pairwise, repeat
from pathlib import PurePath

from redispatch.authoring.notation.units import Dimension
from redispatch.authoring.placing import MINUTE
from redispatch.authoring.vocabulary import Term
from redispatch.core.curves import without_trailing_zeros
from redispatch.core.days import Span
from redispatch.tables.documents.splitting import SeriesPart, span_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back import Log, SeriesReadBack
from redispatch.tables.series.fields import NAME
from redispatch.tables.series.table_series import TableSeries, resource_of

# Values, each with the minutes for which it holds.
Held = Iterable[tuple[str, int]]


def figures_of_parts(series: TableSeries, parts: list[SeriesPart]) -> SeriesReadBack:
    return figures(series, span_of(parts), chain.from_iterable(map(_held, parts)))


def _held(part: SeriesPart) -> Held:
    if part.series is None:
        return ()
    kind, _, span, points = part.series
    step = part.step // MINUTE
    if not kind.blocks or span is None:
        return zip(points.values, repeat(step if span else 0))
    ordered = sorted(zip(points.positions, points.values, strict=True))
    offsets = [(position - 1) * step for position, _ in ordered]
    lengths = (b - a for a, b in pairwise([*offsets, (span.end - span.start) // MINUTE]))
    return zip((value for _, value in ordered), lengths, strict=True)


def figures(series: TableSeries, span: Span | None, held: Held) -> SeriesReadBack:
    identity, target = series.identity, series.units.target
    minutes: dict[str, int] = {}
    for text, count in held if not series.names.kind.switch else ():
        minutes[text] = minutes.get(text, 0) + count
    numbers = [(Decimal(text), count) for text, count in minutes.items()]
    energy = None
    is_power = target is not None and target.dimension is Dimension.POWER
    if numbers and span and is_power and not identity.measure.is_setpoint:
        megawatt_minutes = sum((value * count for value, count in numbers), Decimal())
        energy = without_trailing_zeros(round(megawatt_minutes / 60, 3))
    terms = (series.names.terms.get(term) for term in (Term.BUSINESS_TYPE, Term.DIRECTION))
    name, heading = identity.given.get(NAME), identity.cells.heading
    chosen = series.names.vocabulary.series_names[name.text] if name else {}
    return SeriesReadBack(
        f"{heading.origin} ({heading.text[:40]})" if heading.text else series.origin(0),
        resource_of(series),
        name.text if name else _setpoint_name(series),
        {c.field: identity.given[c].text for c in terms if c and c in identity.given} | {**chosen},
        span and span.start,
        span and span.end,
        series.timeline.zone,
        ", ".join(series.timeline.remarks) or None,
        target and target.name,
        " and ".join(series.converted_from) or None,
        without_trailing_zeros(min(numbers)[0]) if numbers else None,
        without_trailing_zeros(max(numbers)[0]) if numbers else None,
        energy,
    )


def _setpoint_name(series: TableSeries) -> str | None:
    """Says what the setpoint limits, which its direction's code does not."""
    direction, words = (
        series.identity.term(Term.DIRECTION),
        series.identity.measure.directions,
    )
    if direction and direction.text in words:
        return f"setpoint for {words[direction.text]}"
    return None


# JOINED: What is right as it stands, but may not be what its author expects.


def add_remarks(series: TableSeries, log: Log) -> None:
    identity = series.identity
    if series.names.vocabulary.events and resource_of(series) is None:
        advice = "add a row such as Resource;DWINDRAD014, or --set Resource=..."
        log.remark(
            f"the document names no resource, so the receiver cannot tell whose it is; {advice}"
        )
    if series.names.kind.reason and (idle := identity.idle_numbers):
        bare = (row for row in range(len(series.values)) if row not in series.reasons)
        for row in islice((row for row in bare if Decimal(series.values[row]) not in idle), 1):
            log.remark(f"{series.origin(row)}: a value without a reason counts as no measure")
    kept = identity.term(Term.IDENTIFICATION), identity.term(Term.REVISION)
    if series.names.terms.get(Term.REVISION) in identity.by_option:
        return
    if identity.cells.is_export and all(kept):
        log.remark(
            "the table keeps the identification, revision and creation time of its documents; "
            "to send changed values, use `redispatch revise PREVIOUS TABLE`"
        )
    elif kept[1]:
        log.remark(f"{kept[1].origin}: the revision is {kept[1].text}")


def remark_on_name(name: str, series: list[SeriesReadBack], log: Log) -> None:
    """A file's name is not read, as files are copied and saved over."""
    parsed = read_heading(PurePath(name).stem, True)
    read = {text for own in series for text in (own.resource, own.unit, own.converted_from)}
    is_converted = any(own.converted_from for own in series)
    units = (unit.name for unit in parsed.units if not is_converted)
    for text in sorted({*units, *parsed.resources} - read):
        log.remark(f"the file's name speaks of {text}, which the table does not; it is not read")
