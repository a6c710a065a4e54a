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
from redispatch.core.language import tr, translatable
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.headings.format_fields import Level
from redispatch.tables.series.fields import TABLE_STEP
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.table_series import TableSeries

_AS_A_DOCUMENT = translatable("to change that, build the table, and give the document to `revise`")


class EditedExport:
    """Compares an export with its document. `not_taken` has a sentence for each edit left out."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._header = document_fields(document)
        self._revision = int(document.header.revision or 1)
        # Where the table says that its series begin and end.
        self._limits: set[datetime] = set()
        # The export of an earlier revision may differ from the document without any edit.
        self._is_outdated = False
        self.not_taken: list[str] = []

    def check_fields(self, table: TableSeries, series: Series) -> None:
        """Checks the fields that did not serve to find the series, and those that are missing."""
        identity = table.identity
        self._limits.update(table.frame.interval or ())
        differences = [*self._other_version(identity), *_other_interval(identity, series)]
        if self._names_earlier_revision(identity):
            self._is_outdated = True
            self.not_taken += differences
        elif differences:
            raise CannotBuild(*differences)
        else:
            self.not_taken += self._edits_in_derived_fields(identity, series)

        missing = _missing_fields(self._header, identity.at(Level.DOCUMENT))
        missing += _missing_fields(series_fields(series), identity.at(Level.SERIES))
        if missing:
            kept = tr(
                "{series} keeps {fields}, which the table lacks",
                series=series.title,
                fields=listing(missing),
            )
            self.not_taken.append(f"{kept}; {tr(_AS_A_DOCUMENT)}")

    def check_times(self, series: Series, rows: Sequence[Event]) -> None:
        """Checks the times for which the table has no row, and notes the reasons that stay."""
        old = events_of(series)
        gaps = [event for event in laid_over(old, rows) if not clipped(rows, *event.span)]
        old_bounds = set(self._limits)
        for event in old:
            old_bounds.update(event.span)
        for gap in gaps:
            for bound in gap.span:
                if bound not in old_bounds:
                    self._check_moved_bound(bound, gap, rows)

        self.not_taken += _kept_reasons(old, rows)
        if gaps:
            times = local_range(gaps[0].span)
            if len(gaps) > 1:
                times = tr("{time} and {count} more", time=times, count=len(gaps) - 1)
            self.not_taken.append(
                tr(
                    "{series}: the table has no value for {times}; there it stays as it was",
                    series=series.title,
                    times=times,
                )
            )

    def check_series(self, in_table: Collection[str]) -> None:
        """Notes the series whose identifications are not `in_table`."""
        for series in self._document.series:
            if series.identification not in in_table:
                self.not_taken.append(
                    tr("{series} is not in the table, and stays as it was", series=series.title)
                )

    def _check_moved_bound(self, bound: datetime, gap: Event, rows: Sequence[Event]) -> None:
        """Refuses a row that was only shortened: its gap may be meant as over, or as unchanged.

        A row that has a new value as well changes the value for part of the time, and is taken.
        """
        row = next(row for row in rows if bound in row.span)
        has_other_value = Decimal(row.value.text) != Decimal(gap.value.text)
        if has_other_value and not self._is_outdated:
            return
        problem = tr(
            "with {bound}, no row is left for {time}, which has {value:f}; "
            "add a row for that time, if only with 0, or move the row beside it",
            bound=local_time(bound),
            time=local_range(gap.span),
            value=Decimal(gap.value.text),
        )
        raise CannotBuild(f"{row.origin}: {problem}")

    def _names_earlier_revision(self, identity: SeriesIdentity) -> bool:
        revision = identity.term(Term.REVISION)
        if not revision or not revision.text.isdecimal():
            return False
        return Decimal(revision.text) < self._revision

    def _other_version(self, identity: SeriesIdentity) -> Iterator[str]:
        version = identity.names.entry.version
        due = self._document.schema.version
        if version != due:
            found = tr(
                "the table is of version {version}, but the document of {due}",
                version=version,
                due=due,
            )
            yield f"{found}; {tr(_AS_A_DOCUMENT)}"

    def _edits_in_derived_fields(self, identity: SeriesIdentity, series: Series) -> Iterator[str]:
        """A remark on each edit in a field that every new document works out for itself."""
        layout = self._document.layout
        unedited = {
            layout.created: [self._header[layout.created]],
            layout.revision: [str(self._revision), str(self._revision + 1)],
        }
        for name, (text, origin) in identity.at(Level.DOCUMENT).items():
            if name in unedited and text not in unedited[name]:
                yield tr(
                    "{place}: {text} is not taken; {field} is set anew",
                    place=origin,
                    text=quote(text),
                    field=name,
                )
        kind = series.layout
        step = identity.term(Term.RESOLUTION) or identity.given.get(TABLE_STEP)
        if step and step.text != series_fields(series).get(f"{kind.period}/{kind.resolution}"):
            yield tr("{place}: the resolution follows from the times alone", place=step.origin)


def _other_interval(identity: SeriesIdentity, series: Series) -> Iterator[str]:
    """A message for each bound of the series that the table has otherwise than the document."""
    kind = series.layout
    known = series_fields(series)
    for name, (text, origin) in identity.at(Level.SERIES).items():
        is_bound = name.startswith(f"{kind.period}/{kind.interval}") or name in kind.split_bounds
        if is_bound and text != known.get(name):
            found = tr(
                "this is {found}, but the document has {known}",
                found=quote(text),
                known=quote(known.get(name, "")),
            )
            yield f"{origin}: {found}; {tr(_AS_A_DOCUMENT)}"


def _missing_fields(in_document: Collection[str], in_table: Collection[str]) -> list[str]:
    """The elements that only the document has. Their attributes are not worth a word."""
    return [name for name in in_document if name not in in_table and "@" not in name]


def _kept_reasons(old: Sequence[Event], rows: Sequence[Event]) -> Iterator[str]:
    """A remark on each row whose reason was deleted while its value stayed."""
    with_reason = {event.span.start: event.value.text for event in old if event.fields}
    for span, value, _, reasons in rows:
        if not reasons and with_reason.get(span.start) == value.text:
            yield tr(
                "{place}: {time} keeps its reason, as it keeps its value",
                place=value.origin,
                time=local_range(span),
            )
