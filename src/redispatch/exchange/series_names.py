"""Finds the series that a caller means by its identification, resource, name or direction."""

from collections.abc import Sequence

from redispatch.document import Document, Series
from redispatch.document.fields import field_type, series_fields
from redispatch.drafting.vocabulary import Vocabulary
from redispatch.errors import CannotBuild
from redispatch.formats import vocabulary_of
from redispatch.messages.wording import listing, quote

MOST_NAMED = 8


def chosen(document: Document, candidates: Sequence[Series], wanted: str | None) -> Series:
    if not candidates:
        raise CannotBuild("the document has no series that could take values")
    words = vocabulary_of(document.schema.format)
    found = [series for series in candidates if wanted in (None, series.identification)]
    if wanted and not found:
        said = [wanted] if words.series_name(wanted) else wanted.split(maxsplit=1)
        parts = {words.series_name(part) or part for part in said}
        found = [series for series in candidates if parts <= set(_names(series, words))]
    if len(found) == 1:
        return found[0]
    shown = (found or candidates)[: MOST_NAMED + 1]
    names = [f"{quote(s.identification)} ({' '.join(_names(s, words))})" for s in shown]
    names[MOST_NAMED:] = ["another"] * (len(shown) > MOST_NAMED)
    choice = listing(names, "or").replace(" ()", "")
    raise CannotBuild(f"say which series the values are for (series=, --series): {choice}")


def _names(series: Series, words: Vocabulary) -> list[str]:
    kind, fields = series.layout, series_fields(series)
    name = words.name_for(fields)
    if not name and kind.direction and kind.direction in fields:
        codes, code = field_type(series.declaration, kind.direction), fields[kind.direction]
        name = (codes.codes.get(code) or code) if codes else None
    return list(filter(None, [fields.get(kind.resource or ""), name]))
