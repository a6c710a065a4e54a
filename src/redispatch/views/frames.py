"""The points of one or many documents as a pandas DataFrame."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from redispatch.core.days import BERLIN
from redispatch.core.language import translatable
from redispatch.core.validation.recording import read_record
from redispatch.current.documents import Current, Sources, by_name, current_of
from redispatch.current.in_force import Counted
from redispatch.errors import InvalidDocument
from redispatch.system.extras import needs
from redispatch.views.points import Point, points_of
from redispatch.views.subjects import subject_of

if TYPE_CHECKING:
    import pandas

# The first and the last columns. Between them stand the fields of the series and their points.
_FIRST_COLUMNS = ("series", "position", "start", "end", "value")
_LAST_COLUMNS = ("idle", "document", "revision", "resource", "measure", "kind", "unit")


def to_dataframe(source: Sources, *, newest: bool = False) -> "pandas.DataFrame":
    """A row for each point of a document, of several, or of a folder.

    Times are in Europe/Berlin and quantities are floats; an idle point has none. With `newest`,
    documents are chosen as in `summary`, and `attrs["left_out"]` says why the others were not.
    """
    with needs("pandas", translatable("a DataFrame")):
        import pandas

    if newest:
        chosen = current_of(by_name(source))
    else:
        chosen = Current(list(_all_parts(source)), left_out={})
    rows: list[dict[str, object]] = []
    for counted in chosen.parts:
        if counted.part.kind:
            rows += _rows(counted)

    if rows:
        frame = pandas.DataFrame(rows)
    else:
        frame = pandas.DataFrame(rows, columns=[*_FIRST_COLUMNS, *_LAST_COLUMNS])
    other_columns = [name for name in frame.columns if name not in _LAST_COLUMNS]
    frame = frame[[*other_columns, *_LAST_COLUMNS]]
    for name in ("start", "end"):
        frame[name] = pandas.to_datetime(frame[name], utc=True).dt.tz_convert(BERLIN)
    frame.attrs["left_out"] = chosen.left_out
    return frame


def _all_parts(sources: Sources) -> Iterator[Counted]:
    """The series and objects of every file, whatever its revision. A file with errors raises."""
    for name, source in by_name(sources).items():
        record = read_record(source, name=name)
        if not record.report.valid:
            raise InvalidDocument(record.report)
        for part in record.parts:
            yield Counted(record, part)


def _rows(counted: Counted) -> Iterator[dict[str, object]]:
    """A row for each point of a series, within the time for which the series counts."""
    record, part, since, until = counted
    subject = subject_of(record, part)
    same_in_all_rows = {
        "document": record.header.identification,
        "revision": record.revision,
        "resource": subject.resource,
        "measure": subject.caption,
        "kind": subject.name,
        "unit": subject.unit,
    }
    for point in points_of(part, record.fields):
        if since and point.end <= since:
            continue
        if until and point.start and point.start >= until:
            break
        yield {
            "series": point.series,
            "position": point.position,
            "start": point.start,
            "end": min(point.end, until or point.end),
            "value": _cell_value(point),
            **point.fields,
            **{f"point/{name}": text for name, text in point.reasons.items()},
            "idle": point.idle,
            **same_in_all_rows,
        }


def _cell_value(point: Point) -> float | str:
    if point.idle:
        return math.nan
    if isinstance(point.value, str):
        return point.value
    return float(point.value)
