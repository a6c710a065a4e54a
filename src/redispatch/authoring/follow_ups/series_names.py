"""Finds the series that a caller means by its identification, resource, name or direction."""

from collections.abc import Sequence

from redispatch.authoring.formats import vocabulary_of
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import series_fields
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.views.kinds import kind_of_series

MOST_NAMED = 8


def chosen(document: Document, candidates: Sequence[Series], wanted: str | None) -> Series:
    if not candidates:
        raise CannotBuild("the document has no series that could take values")
    words = vocabulary_of(document.schema.format)
    found = [series for series in candidates if wanted in (None, series.identification)]
    if wanted and not found:
        said = [wanted] if words.series_name(wanted) else wanted.split(maxsplit=1)
        parts = {words.series_name(part) or part for part in said}
        found = [series for series in candidates if parts <= _all_names(series, document)]
    if len(found) == 1:
        return found[0]
    shown = (found or candidates)[: MOST_NAMED + 1]
    names = [f"{quote(s.identification)} ({' '.join(_names(s, document))})" for s in shown]
    names[MOST_NAMED:] = ["another"] * (len(shown) > MOST_NAMED)
    choice = listing(names, "or").replace(" ()", "")
    raise CannotBuild(f"say which series the values are for (series=, --series): {choice}")


def _names(series: Series, document: Document) -> list[str]:
    fields = series_fields(series)
    name = vocabulary_of(document.schema.format).name_for(fields)
    direction = kind_of_series(document, series).direction_for_people
    return list(filter(None, [fields.get(series.layout.resource or ""), name or direction]))


def _all_names(series: Series, document: Document) -> set[str]:
    """A setpoint also answers to the schema's "up" or "down"."""
    kind = kind_of_series(document, series)
    names = set(_names(series, document))
    return names | {kind.direction} if kind.measure.directions else names
