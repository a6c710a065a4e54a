"""What one series of a table states must not leave the others in doubt."""

from redispatch.drafting.vocabulary import Term
from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.table_series import TableSeries, resource_of


def check_alike(found: list[TableSeries]) -> None:
    """A unit or zone that only some parts of a table state may be meant for the others too."""
    found = [series for series in found if series.values]
    converting = {s.units.target: s for s in found if s.units.converted_from}
    _check_named_resources(found)
    zoned = next(filter(_states_zone, found), None)
    named = next((s for s in found if s.description.term(Term.RESOURCE)), None)
    for series in found:
        heading = series.description.cells.heading
        is_other = (
            named and named.description.cells.heading != heading and named.names is series.names
        )
        if is_other and not (series.description.cells.is_export or resource_of(series)):
            advice = "give it its resource, or call it Total"
            raise CannotBuild(
                f"{heading.origin}: {quote(heading.text)} alone names no resource; {advice}"
            )
        stated, target, _ = series.units
        if target and not stated and (other := converting.get(target)):
            unit, there = other.units.converted_from, other.description.cells.heading.origin
            readings = f"{there} is in {unit}, so they may be {unit} or {target.name}"
            raise CannotBuild(f"{series.origin(0)}: the values have no unit, but {readings}")
        if zoned and not _states_zone(series) and series.timeline.zone != zoned.timeline.zone:
            others = f"others are in {zoned.timeline.zone}; give them theirs"
            raise CannotBuild(f"{series.time_origin(0)}: the times have no zone, but {others}")


def _check_named_resources(found: list[TableSeries]) -> None:
    """A remark may be the only place that says whose values these are."""
    own = {resource_of(series) or "" for series in found}
    letters = {code[:1] for code in own}
    for remarks in {
        id(cells.remarks): cells.remarks for cells in (s.description.cells for s in found)
    }.values():
        for note in remarks:
            for code in read_heading(note.text, True).resources:
                if code not in own and letters & {"", code[0]} and note.topic is None:
                    advice = "give it as the Resource, or drop the remark"
                    raise CannotBuild(f"{note.origin}: no series is of {code}; {advice}")


def _states_zone(series: TableSeries) -> bool:
    return bool(series.frame.zone or series.timeline.axis.start.zone)
