"""Makes the next revision of a document, from new values or from a whole new document."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from itertools import count

from redispatch.authoring.assembling import Built
from redispatch.authoring.checking import checked_against
from redispatch.authoring.draft import party_fields
from redispatch.authoring.events import EVER, Event, clipped, laid_over
from redispatch.authoring.follow_ups.changes import Changes, NewValues, check_within
from redispatch.authoring.follow_ups.copying import (
    copy_document,
    copy_series,
    events_of,
    speller_for,
    with_events,
    with_fields,
)
from redispatch.authoring.follow_ups.follow_up import FollowUp, NotTaken, is_forwarded
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.recipe import Given, SeriesRecipe
from redispatch.core import formats
from redispatch.core.curves import Stretch, differences
from redispatch.core.days import Span, local_range, read_utc
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import series_fields
from redispatch.core.language import tr
from redispatch.core.rules.history.series_changes import series_dropped
from redispatch.core.validation.history import frozen_until
from redispatch.errors import CannotBuild, InvalidDocument

# The identification that a series gets if its author has chosen none.
_NUMBERED = re.compile("TS-[0-9]+")
_MENDED_BY_MERGING = ("history.past-changed", "history.series-dropped")


def build_revision(
    previous: Document,
    header: dict[str, str],
    new: Document | NewValues,
    *,
    merge: bool,
    was_valid: bool,
) -> Built:
    """The revision after `previous`, with the `header` fields from `next_revision`."""
    # A revision with errors has bounced, so its values never came to hold.
    keeps_past = was_valid and (merge or isinstance(new, NewValues))
    past_end = None
    if keeps_past:
        created = read_utc(header[previous.layout.created])
        past_end = frozen_until(previous.schema.format, previous.schema.version, created)
    reviser = _SeriesReviser(previous, past_end)
    if isinstance(new, Document):
        recipe, remarks = _from_document(reviser, new, merge)
    else:
        recipe, remarks = _from_values(reviser, new)
    follow_up = FollowUp(with_fields(recipe, header), [*remarks, *reviser.remarks])
    try:
        return checked_against(previous, follow_up, tr("<new revision>"))
    except InvalidDocument as error:
        findings = error.report.findings
        if not merge and any(finding.rule in _MENDED_BY_MERGING for finding in findings):
            error.add_note(tr("With merge=True, the past and missing series stay as they were."))
        raise


def _from_document(reviser: "_SeriesReviser", new: Document, merge: bool) -> FollowUp:
    """A revision with the content of `new`. With `merge`, what must not change is kept."""
    previous = reviser.previous
    if _format_sender_and_type(new) != _format_sender_and_type(previous):
        raise CannotBuild(
            tr("a revision keeps the format, the sender and the type of its document")
        )
    if not merge:
        return FollowUp(copy_document(new, reviser.replaced(new, keep_missing=False)))

    both_cover_one_day = previous.layout.one_day and new.layout.one_day
    if both_cover_one_day and new.period != previous.period:
        raise CannotBuild(
            tr("a revision keeps its day, {period}", period=local_range(previous.period))
        )
    recipe = copy_document(new, reviser.replaced(new, keep_missing=_must_keep_series(new)))
    parties = (previous.header.sender, previous.header.receiver)
    if (new.header.sender, new.header.receiver) == parties:
        return FollowUp(recipe)
    recipe = with_fields(recipe, party_fields(new.layout, *parties))
    return FollowUp(recipe, [tr("the parties and their roles stay those of the previous revision")])


def _format_sender_and_type(document: Document) -> tuple[str | None, ...]:
    return document.schema.format, document.header.sender.id, document.type


def _must_keep_series(revision: Document) -> bool:
    """Whether BDEW forbids this revision to drop a series."""
    if revision.withdrawal:
        return False
    return any(
        rule.check is series_dropped.check and rule.in_version(revision.schema.version)
        for rule in formats.history_rules_of(revision.schema.format)
    )


def _from_values(reviser: "_SeriesReviser", new: NewValues) -> FollowUp:
    """A revision that differs from the previous one only at the times that `new` names."""
    previous = reviser.previous
    authoring = authoring_of(previous.schema.format)
    changes = dict(new.changes)
    if changes and is_forwarded(previous):
        raise CannotBuild(
            tr("this is a data provider's copy; revise the original, and forward that")
        )
    if authoring.with_reasons:
        for series in previous.series:
            events = changes.get(series.identification)
            if events and series.layout.reason:
                check_within(series, events)
                with_reasons = authoring.with_reasons(previous, series, events)
                changes[series.identification] = list(with_reasons)
    remarks = [*new.remarks, *_remarks_on_other_kinds(previous, changes)]
    vocabulary = authoring.vocabulary
    if vocabulary.events and previous.type not in vocabulary.zero_counts_in:
        remarks += _remarks_on_remaining_events(previous, changes)
    return FollowUp(copy_document(previous, reviser.amended(changes)), remarks)


def _remarks_on_other_kinds(previous: Document, changes: Changes) -> Iterator[str]:
    """Names the series of a kind that was not changed, such as the schedules of an order."""
    changed = {series.layout for series in previous.series if series.identification in changes}
    for series in previous.series:
        if changed and series.layout not in changed:
            yield tr(
                "{series} is of another kind, and is not adapted to the values", series=series.title
            )


def _remarks_on_remaining_events(previous: Document, changes: Changes) -> Iterator[str]:
    """Names the earlier outages that remain, since a list of new ones may be meant as all."""
    for series in previous.series:
        new = changes.get(series.identification, [])
        has_new_events = any(Decimal(event.value.text) != 0 for event in new)
        if not has_new_events:
            continue
        for span, value, *_ in laid_over(events_of(series), new):
            if Decimal(value.text) != 0 and not clipped(new, *span):
                yield tr(
                    "{series} keeps {value:f} for {time}; give 0 for that time to take it away",
                    series=series.title,
                    value=Decimal(value.text),
                    time=local_range(span),
                )


class _SeriesReviser:
    """Makes the series of a revision from those of the previous one.

    Values before `past_end` stay as they were, and `remarks` say where that mattered.
    """

    def __init__(self, previous: Document, past_end: datetime | None) -> None:
        self.previous = previous
        self.past_end = past_end
        self.remarks: list[str] = []

    def amended(self, changes: Changes) -> list[SeriesRecipe]:
        """The previous series, with the changes laid over them."""
        recipes = []
        for series in self.previous.series:
            if series.identification in changes:
                recipes.append(self._amend(series, changes[series.identification]))
            else:
                recipes.append(copy_series(series))
        return recipes

    def replaced(self, new: Document, keep_missing: bool) -> list[SeriesRecipe]:
        """The series of `new`, each under the identification that its counterpart had before."""
        pairs = list(zip(new.series, _counterparts(self.previous, new), strict=True))
        missing = []
        if keep_missing:
            missing = self._missing_series(new, pairs)
        taken = {earlier.identification for _, earlier in pairs if earlier}
        taken |= {series.identification for series in missing}
        unused = _unused_identifications(taken | {series.identification for series in new.series})

        recipes = []
        for series, earlier in pairs:
            identification = series.identification
            if earlier:
                identification = earlier.identification
            elif identification in taken:
                identification = next(unused)
            recipe = self._with_past(new, series, earlier)
            fields = recipe.fields | {series.layout.identification: Given(identification)}
            recipes.append(recipe._replace(fields=fields))
        for series in missing:
            recipes.append(copy_series(series))
            self.remarks.append(
                tr("{series} was not given, and stays as it was", series=series.title)
            )
        return recipes

    def _amend(self, series: Series, new: list[Event]) -> SeriesRecipe:
        old = events_of(series)
        future = clipped(new, self.past_end or EVER)
        check_within(series, future)
        if self.past_end:
            self.remarks += map(NotTaken, _changed_past(series, old, new, self.past_end))
        return with_events(self.previous, series, laid_over(old, future))

    def _missing_series(
        self, new: Document, pairs: list[tuple[Series, Series | None]]
    ) -> list[Series]:
        """The previous series that `new` has neither a counterpart nor a replacement for.

        A series replaces the one whose identification its author has chosen for it, even if it
        stands for something else.
        """
        is_edited_copy = new.header.identification == self.previous.header.identification
        continued = set()
        chosen = set()
        for series, earlier in pairs:
            if earlier:
                continued.add(earlier.element)
            elif is_edited_copy or not _NUMBERED.fullmatch(series.identification):
                chosen.add(series.identification)
        return [
            series
            for series in self.previous.series
            if series.element not in continued and series.identification not in chosen
        ]

    def _with_past(self, new: Document, series: Series, earlier: Series | None) -> SeriesRecipe:
        """A series of `new` with the past of its `earlier` counterpart, or else a past of 0."""
        past_end = self.past_end
        if past_end is None or past_end <= series.span.start:
            return copy_series(series)
        events = events_of(series)
        if earlier is None:
            zero = Given(speller_for(new, series)(0))
            past = [Event(Span(series.span.start, past_end), zero)]
        else:
            past = events_of(earlier)
            # Where the previous revision began late, it does not tell what held before.
            events = clipped(events, min(earlier.span.start, past_end))
        past = clipped(past, series.span.start, min(past_end, series.span.end))
        if past:
            self.remarks += _changed_past(earlier or series, past, events, past[-1].span.end)
        return with_events(new, series, laid_over(events, past))


def _changed_past(
    series: Series, old: list[Event], new: list[Event], past_end: datetime
) -> Iterator[str]:
    """A remark if the new values differ from the old ones before `past_end`."""
    compared = differences(_stretches(old), _stretches(clipped(new, end=past_end)))
    changed = [change.span for change in compared if change.new is not None]
    if changed:
        times = local_range(Span(changed[0].start, changed[-1].end))
        yield tr(
            "{series}: the past stays as it was; the other values given for {time} are not taken",
            series=series.title,
            time=times,
        )


def _stretches(events: list[Event]) -> list[Stretch]:
    return [Stretch(event.span, Decimal(event.value.text)) for event in events]


def _counterparts(previous: Document, new: Document) -> list[Series | None]:
    """For each series of `new`, the earlier one that stands for the same thing.

    That is the one with the same meaning and identification, or else the only one left with
    the same meaning.
    """
    unpaired: dict[object, dict[str, Series]] = defaultdict(dict)
    for series in previous.series:
        unpaired[_meaning(series)][series.identification] = series
    candidates = [unpaired[_meaning(series)] for series in new.series]
    counterparts = []
    for series, alike in zip(new.series, candidates, strict=True):
        counterparts.append(alike.pop(series.identification, None))
    for index, alike in enumerate(candidates):
        if counterparts[index] is None and len(alike) == 1:
            _, counterparts[index] = alike.popitem()
    return counterparts


def _meaning(series: Series) -> object:
    """A key that is equal for series that stand for the same thing, whatever their values."""
    kind = series.layout
    fields = series_fields(series)
    names = [*kind.meaning, *kind.variants]
    if not names:
        names = [
            name for name in fields if name != kind.identification and not kind.is_time_field(name)
        ]
    return kind.element, tuple((name, fields.get(name)) for name in names)


def _unused_identifications(used: set[str]) -> Iterator[str]:
    for number in count(1):
        identification = f"TS-{number}"
        if identification not in used:
            yield identification
