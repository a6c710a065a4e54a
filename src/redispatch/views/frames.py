"""The points of one or many documents as a pandas DataFrame."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from redispatch.core.days import BERLIN
from redispatch.core.validation.recording import read_record
from redispatch.current.documents import Current, Sources, by_name, current_of
from redispatch.current.in_force import Counted
from redispatch.errors import InvalidDocument
from redispatch.system.extras import needs
from redispatch.views.points import Point, points_of
from redispatch.views.subjects import subject_of

if TYPE_CHECKING:
    import pandas

_ADDED = ("idle", "document", "revision", "resource", "measure", "kind", "unit")


def to_dataframe(source: Sources, *, newest: bool = False) -> "pandas.DataFrame":
    """A row for each point of a document, of several, or of a folder.

    Times are in Europe/Berlin and quantities are floats; an idle point has none. With `newest`,
    documents are chosen as in `summary`, and `attrs["left_out"]` says why the others were not.
    """
    with needs("pandas", "a DataFrame"):
        import pandas

    chosen = current_of(by_name(source)) if newest else Current(list(_all_parts(source)), {})
    rows = [row for own in chosen.parts if own.part.kind for row in _rows(own)]
    frame = pandas.DataFrame(rows, columns=None if rows else [*Point._fields[:5], *_ADDED])
    frame = frame[[*(name for name in frame.columns if name not in _ADDED), *_ADDED]]
    for name in ("start", "end"):
        frame[name] = pandas.to_datetime(frame[name], utc=True).dt.tz_convert(BERLIN)
    frame.attrs["left_out"] = chosen.left_out
    return frame


def _all_parts(sources: Sources) -> Iterator[Counted]:
    for name, source in by_name(sources).items():
        record = read_record(source, name=name)
        if not record.report.valid:
            raise InvalidDocument(record.report)
        yield from (Counted(record, part) for part in record.parts)


def _rows(counted: Counted) -> Iterator[dict[str, object]]:
    record, part, since, until = counted
    kind = subject_of(record, part)
    about = (kind.resource, kind.measure.caption, kind.name, kind.unit)
    for point in points_of(part, record.fields):
        if since and point.end <= since:
            continue
        if until and point.start and point.start >= until:
            break
        value = point.value if isinstance(point.value, str) else float(point.value)
        added = (point.idle, record.header.identification, record.revision, *about)
        yield {
            "series": point.series,
            "position": point.position,
            "start": point.start,
            "end": min(point.end, until or point.end),
            "value": math.nan if point.idle else value,
            **point.fields,
            **{f"point/{name}": text for name, text in point.reasons.items()},
            **dict(zip(_ADDED, added, strict=True)),
        }
