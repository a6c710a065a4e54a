"""Finds the edits in an exported table that a change of values cannot carry out.

An export shows all of a document, so people edit all of it. Here, an edit that would come out as
something else is refused. What the table merely lacks stays as it was, and is listed.
"""

from collections.abc import Collection, Iterator, Sequence
from datetime import datetime
from decimal import Decimal

from redispatch.authoring.events import Event, clipped, laid_over
from redispatch.authoring.follow_ups.copying import events_of
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import local_range, local_time
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import document_fields, series_fields
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.series.fields import TABLE_STEP
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import TableSeries

_AS_A_DOCUMENT = "to change that, build the table, and give the document to `revise`"


class EditedExport:
    """Holds a table against the document. `not_taken` has a sentence for each edit passed over."""

    def __init__(self, document: Document) -> None:
        self._document, self._header = document, document_fields(document)
        self._revision = int(document.header.revision or 1)
        # Where the table says that its series begin and end.
        self._limits: set[datetime] = set()
        self.not_taken: list[str] = []

    def check_fields(self, table: TableSeries, series: Series) -> None:
        """Those that do not serve to find the series, and those that are left out."""
        description = table.identity
        self._limits.update(table.frame.interval or ())
        differences = list(self._other_outline(description, series))
        if self._is_earlier(description):  # then it may differ without any edit
            self.not_taken += differences
        elif differences:
            raise CannotBuild(*differences)
        else:
            self.not_taken += self._set_anew(description, series)
        given = description.at(Level.DOCUMENT), description.at(Level.SERIES)
        lacking = []
        for known, in_table in zip((self._header, series_fields(series)), given, strict=True):
            lacking += [name for name in known if name not in in_table and "@" not in name]
        if lacking:
            kept = f"keeps {listing(lacking)}, which the table lacks"
            self.not_taken.append(f"{series.title} {kept}; {_AS_A_DOCUMENT}")

    def _is_earlier(self, description: SeriesIdentity) -> bool:
        given = description.term(Term.REVISION)
        return bool(given and given.text.isdecimal() and Decimal(given.text) < self._revision)

    def _other_outline(self, description: SeriesIdentity, series: Series) -> Iterator[str]:
        """Where the table has another version or interval."""
        version, due = description.names.entry.version, self._document.schema.version
        if version != due:
            yield f"the table is of version {version}, but the document of {due}; {_AS_A_DOCUMENT}"
        kind, known = series.layout, series_fields(series)
        for name, (text, origin) in description.at(Level.SERIES).items():
            is_interval = name.startswith(f"{kind.period}/{kind.interval}")
            if (is_interval or name in kind.split_bounds) and text != known.get(name):
                found = f"this is {quote(text)}, but the document has {quote(known.get(name, ''))}"
                yield f"{origin}: {found}; {_AS_A_DOCUMENT}"

    def _set_anew(self, description: SeriesIdentity, series: Series) -> Iterator[str]:
        """The edits in fields that each new document works out for itself."""
        kind, layout = series.layout, self._document.layout
        unedited = {
            layout.created: [self._header[layout.created]],
            layout.revision: [str(self._revision), str(self._revision + 1)],
        }
        for name, (text, origin) in description.at(Level.DOCUMENT).items():
            if name in unedited and text not in unedited[name]:
                yield f"{origin}: {quote(text)} is not taken; {name} is set anew"
        step = description.term(Term.RESOLUTION) or description.given.get(TABLE_STEP)
        if step and step.text != series_fields(series).get(f"{kind.period}/{kind.resolution}"):
            yield f"{step.origin}: the resolution follows from the times alone"

    def check_times(self, series: Series, new: Sequence[Event]) -> None:
        """A row that was shortened leaves a time that may be meant as over, or as unchanged."""
        old = events_of(series)
        bounds = self._limits | {bound for event in old for bound in event.span}
        kept = [event for event in laid_over(old, new) if not clipped(new, *event.span)]
        for span, value, *_ in kept:
            for cut in (bound for bound in span if bound not in bounds):
                origin = next(event.origin for event in new if cut in event.span)
                found = f"with {local_time(cut)}, no row is left for {local_range(span)}"
                advice = "add a row for that time, if only with 0, or move the row beside it"
                raise CannotBuild(f"{origin}: {found}, which has {value.text}; {advice}")
        with_reason = {event.span.start: event.value.text for event in old if event.fields}
        for span, value, _, fields in new:
            if not fields and with_reason.get(span.start) == value.text:
                kept_reason = f"{local_range(span)} keeps its reason, as it keeps its value"
                self.not_taken.append(f"{value.origin}: {kept_reason}")
        if kept:
            more = f" and {len(kept) - 1} more" if len(kept) > 1 else ""
            lacking = f"the table has no value for {local_range(kept[0].span)}{more}"
            self.not_taken.append(f"{series.title}: {lacking}; there it stays as it was")

    def check_series(self, given: Collection[str]) -> None:
        for series in self._document.series:
            if series.identification not in given:
                self.not_taken.append(f"{series.title} is not in the table, and stays as it was")
