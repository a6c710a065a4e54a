"""Makes the read-back: the figures and events of each series, and remarks on what may surprise."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import chain, pairwise, repeat
from pathlib import PurePath

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.notation.units import Dimension
from redispatch.authoring.placing import MINUTE
from redispatch.authoring.vocabulary import Term
from redispatch.core.curves import without_trailing_zeros
from redispatch.core.days import Span
from redispatch.core.language import tr, translated
from redispatch.core.wording import listing, shorten
from redispatch.tables.documents.splitting import SeriesPart, span_of
from redispatch.tables.headings.format_fields import term_of
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.read_back import EventReadBack, Log, ReadBack, SeriesReadBack
from redispatch.tables.series.fields import NAME
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import TableSeries

# Values, each with the minutes for which it holds.
Held = Iterable[tuple[str, int]]


def read_back_of(
    split: list[tuple[TableSeries, list[SeriesPart]]], file_name: str, log: Log
) -> ReadBack:
    """What was understood of a table, from the values as they go into its documents."""
    understood = []
    for series, parts in split:
        if series.values:
            _remark_on_resource(series.identity, log)
            _remark_on_reasons(series, log)
            _remark_on_reason_in_prose(series, log)
            _remark_on_revision(series.identity, log)
            held = chain.from_iterable(map(_held, parts))
            understood.append(figures(series, span_of(parts), held))
            log.events += events_of(series, span_of(parts))
    _remark_on_file_name(file_name, understood, log)
    return log.read_back(understood)


def _held(part: SeriesPart) -> Held:
    if part.series is None:
        return ()
    kind, _, span, points = part.series
    if span is None:
        return zip(points.values, repeat(0))
    step = part.step // MINUTE
    if not kind.blocks:
        return zip(points.values, repeat(step))
    ordered = sorted(zip(points.positions, points.values, strict=True))
    bounds = [(position - 1) * step for position, _ in ordered]
    bounds.append((span.end - span.start) // MINUTE)
    lengths = (end - start for start, end in pairwise(bounds))
    return zip((value for _, value in ordered), lengths, strict=True)


def figures(series: TableSeries, span: Span | None, held: Held) -> SeriesReadBack:
    """Sums up a series that covers the span with the values `held`."""
    identity, target = series.identity, series.units.target
    minimum = maximum = energy = None
    numbers = [] if series.names.kind.switch else _minutes_by_value(held)
    if numbers:
        minimum = without_trailing_zeros(min(value for value, _ in numbers))
        maximum = without_trailing_zeros(max(value for value, _ in numbers))
        is_power = target is not None and target.dimension is Dimension.POWER
        if span and is_power and not identity.measure.is_setpoint:
            megawatt_minutes = sum((value * minutes for value, minutes in numbers), Decimal())
            energy = without_trailing_zeros(round(megawatt_minutes / 60, 3))
    start, end = span or (None, None)
    return SeriesReadBack(
        origin=_place(series),
        resource=identity.resource,
        name=_name(identity),
        kind=_kind_codes(identity),
        start=start,
        end=end,
        zone=series.timeline.zone_in_words,
        times=", ".join(map(translated, series.timeline.remarks)) or None,
        unit=target.name if target else None,
        converted_from=listing(series.converted_from) or None,
        minimum=minimum,
        maximum=maximum,
        energy=energy,
    )


def _minutes_by_value(held: Held) -> list[tuple[Decimal, int]]:
    """Each different value, with the minutes for which it holds in all."""
    totals: dict[str, int] = {}
    for text, minutes in held:
        totals[text] = totals.get(text, 0) + minutes
    return [(Decimal(text), minutes) for text, minutes in totals.items()]


def _place(series: TableSeries) -> str:
    text, _, origin = series.identity.cells.heading
    if text:
        return f"{origin} ({shorten(text)})"
    return series.origin(0)


def _name(identity: SeriesIdentity) -> str | None:
    """The name of a series, or else its kind in words. That of a setpoint says what it limits."""
    if NAME in identity.given:
        return identity.given[NAME].text
    direction = identity.term(Term.DIRECTION)
    words = identity.measure.directions
    if direction and direction.text in words:
        return tr("setpoint for {direction}", direction=translated(words[direction.text]))
    # An event is read back with its reason, and a format that names its series needs no words.
    vocabulary = identity.names.vocabulary
    if vocabulary.events or vocabulary.series_names:
        return None
    return _kind_in_words(identity) or None


def _kind_in_words(identity: SeriesIdentity) -> str:
    """The meanings of the codes that tell a series from the others of its resource."""
    names = identity.names
    fields = [names.terms.get(Term.BUSINESS_TYPE), names.terms.get(Term.DIRECTION)]
    fields += map(names.field_called, authoring_of(names.entry.format).form.in_rows)
    meanings = []
    for field in dict.fromkeys(fields):
        if field in identity.given and (code_type := names.type_of(field)):
            meanings.append(code_type.meaning(identity.given[field].text))
    return ", ".join(filter(None, meanings))


def _kind_codes(identity: SeriesIdentity) -> dict[str, str]:
    """The fields that say what kind of series it is, with their codes."""
    codes = {}
    for term in (Term.BUSINESS_TYPE, Term.DIRECTION):
        if given := identity.term(term):
            codes[identity.names.terms[term].field] = given.text
    if name := identity.given.get(NAME):
        codes.update(identity.names.vocabulary.series_names[name.text])
    return codes


def _remark_on_resource(identity: SeriesIdentity, log: Log) -> None:
    if identity.names.vocabulary.events and identity.resource is None:
        log.remark(
            tr(
                "the document names no resource, so the receiver cannot tell whose it is; "
                "add a row such as Resource;DWINDRAD014, or --set Resource=..."
            )
        )


def _remark_on_reasons(series: TableSeries, log: Log) -> None:
    """Names the first value that looks like a measure, but has no reason."""
    idle = series.identity.idle_numbers
    if not series.names.kind.reason or not idle:
        return
    for row, value in enumerate(series.values):
        if row not in series.reasons and Decimal(value) not in idle:
            remark = tr("a value without a reason counts as no measure")
            log.remark(f"{series.origin(row)}: {remark}")
            return


def _remark_on_reason_in_prose(series: TableSeries, log: Log) -> None:
    """Says that a column of reasons has given the series none, as it holds free text."""
    identity = series.identity
    if not identity.names.vocabulary.events or identity.term(Term.REASON):
        return
    if any(term_of(column.name) is Term.REASON for column in identity.cells.side_columns):
        log.remark(
            tr(
                "the document gives no reason, as it cannot hold free text; "
                "to give one, enter its code"
            )
        )


def _remark_on_revision(identity: SeriesIdentity, log: Log) -> None:
    """Says that the revision comes from the table, which may be that of an earlier document."""
    revision = identity.term(Term.REVISION)
    if revision is None or identity.names.terms[Term.REVISION] in identity.by_option:
        return
    if identity.cells.is_export and identity.term(Term.IDENTIFICATION):
        log.remark(
            tr(
                "the table keeps the identification, revision and creation time of its documents; "
                "to send changed values, use `redispatch revise PREVIOUS TABLE`"
            )
        )
    else:
        remark = tr("the revision is {revision}", revision=revision.text)
        log.remark(f"{revision.origin}: {remark}")


def _remark_on_file_name(name: str, understood: list[SeriesReadBack], log: Log) -> None:
    """Names a unit or resource that only the file's name has.

    The name is not read, as files are copied and saved over.
    """
    parsed = read_heading(PurePath(name).stem, True)
    in_name = set(parsed.resources)
    if not any(series.converted_from for series in understood):
        in_name.update(unit.name for unit in parsed.units)
    for series in understood:
        in_name -= {series.resource, series.unit, series.converted_from}
    for text in sorted(in_name):
        log.remark(
            tr(
                "the file's name speaks of {text}, but the table does not; only the table counts",
                text=text,
            )
        )


def events_of(
    series: TableSeries, span: Span | None, resource: str | None = None
) -> list[EventReadBack]:
    """The events of a series that fills the `span`: as a rule, the times that are not 0.

    Rows that follow each other with the same value are one event, unless a new remark parts them.
    `resource` counts where the table names none.
    """
    if not series.names.vocabulary.events or span is None:
        return []
    rows = sorted(range(len(series.starts)), key=series.starts.__getitem__)
    bounds = pairwise([*(series.starts[row] for row in rows), span.end])
    target = series.units.target
    resource = series.identity.resource or resource
    reason = _reason(series.identity)
    events: list[EventReadBack] = []
    for row, (start, following) in zip(rows, bounds, strict=True):
        power = without_trailing_zeros(Decimal(series.values[row]))
        if not power and not series.identity.zero_counts:
            continue
        event = EventReadBack(
            origin=series.time_origin(row),
            resource=resource,
            start=start,
            end=series.ends[row] or following,
            power=power,
            unit=target.name if target else None,
            reason=reason,
            remark=series.remark(row) or None,
        )
        if events and _goes_on(events[-1], event):
            events[-1] = events[-1]._replace(end=event.end)
        else:
            events.append(event)
    return events


def _goes_on(earlier: EventReadBack, later: EventReadBack) -> bool:
    is_same = earlier.power == later.power and later.remark in (None, earlier.remark)
    return is_same and earlier.end == later.start


def _reason(identity: SeriesIdentity) -> str | None:
    """The reason in words with its code. Without one, the business type tells the most."""
    for term in (Term.REASON, Term.BUSINESS_TYPE):
        given = identity.term(term)
        if given is None:
            continue
        code_type = identity.names.type_of(identity.names.terms[term])
        if code_type and given.text in code_type.codes:
            return f"{code_type.meaning(given.text)} ({given.text})"
        return given.text
    return None
