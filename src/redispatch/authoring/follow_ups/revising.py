"""Makes the next revision of a document."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from itertools import count

from redispatch.authoring.assembling import Built
from redispatch.authoring.checking import follow_up
from redispatch.authoring.draft import party_fields
from redispatch.authoring.events import EVER, Event, clipped, laid_over
from redispatch.authoring.follow_ups.changes import Changes, NewValues, check_within
from redispatch.authoring.follow_ups.copying import (
    FollowUp,
    NotTaken,
    copy_document,
    copy_series,
    events_of,
    refuse_forwarded,
    speller_for,
    with_events,
    with_fields,
)
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.recipe import Given, SeriesRecipe
from redispatch.core import formats
from redispatch.core.curves import Stretch, differences
from redispatch.core.days import Span, local_range, read_utc
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import series_fields
from redispatch.core.rules.history.series_changes import series_dropped
from redispatch.core.validation.history import frozen_until
from redispatch.errors import CannotBuild, InvalidDocument

# JOINED: The series of a revision, from those of the previous one and what is to change.

_NUMBERED = re.compile("TS-[0-9]+")


class RevisedSeries:
    """Values before `frozen_until` stay as they were, and `remarks` say where that mattered."""

    def __init__(self, previous: Document, frozen_until: datetime | None) -> None:
        self.previous, self.frozen_until = previous, frozen_until
        self.remarks: list[str] = []

    def amended(self, changes: Changes) -> list[SeriesRecipe]:
        return [
            self._amended(series, changes[series.identification])
            if series.identification in changes
            else copy_series(series)
            for series in self.previous.series
        ]

    def _amended(self, series: Series, new: list[Event]) -> SeriesRecipe:
        old = events_of(series)
        check_within(series, clipped(new, self.frozen_until or EVER))
        if self.frozen_until:
            self.remarks += map(NotTaken, self._changed_past(series, old, new))
        events = laid_over(old, clipped(new, self.frozen_until or EVER))
        return with_events(self.previous, series, events)

    def note_unnamed(self, changes: Changes) -> None:
        """A list of outages may be meant as all of them, so say which of the others remain."""
        for series in (s for s in self.previous.series if s.identification in changes):
            new = changes[series.identification]
            for span, value, *_ in laid_over(events_of(series), new):
                if Decimal(value.text) and not clipped(new, *span):
                    kept = f"{series.title} keeps {value.text} for {local_range(span)}"
                    self.remarks.append(f"{kept}; give 0 for that time to take it away")

    def replaced(self, new: Document, keep_missing: bool) -> list[SeriesRecipe]:
        """The series of `new`, each under the identification that its like had before."""
        made, earlier = [], _counterparts(self.previous, new)
        paired = {was.element for was in earlier if was}
        # A name that its author chose is not exchanged, even where it now means something else.
        is_copy = new.header.identification == self.previous.header.identification
        names = (s.identification for s, was in zip(new.series, earlier, strict=True) if not was)
        meant = {name for name in names if is_copy or not _NUMBERED.fullmatch(name)}
        missing = [
            series
            for series in (self.previous.series if keep_missing else ())
            if series.element not in paired and series.identification not in meant
        ]
        taken = {s.identification for s in (*filter(None, earlier), *missing)}
        fresh = _fresh(taken | {series.identification for series in new.series})
        for series, was in zip(new.series, earlier, strict=True):
            name = series.identification
            name = was.identification if was else next(fresh) if name in taken else name
            recipe = self._with_past(new, series, was)
            own = {series.layout.identification: Given(name)}
            made.append(recipe._replace(fields=recipe.fields | own))
        self.remarks += (f"{s.title} was not given, and stays as it was" for s in missing)
        return made + list(map(copy_series, missing))

    def _with_past(self, new: Document, series: Series, was: Series | None) -> SeriesRecipe:
        until = self.frozen_until
        if until is None or until <= series.span.start:
            return copy_series(series)
        events = events_of(series)
        if was is None:
            past = [Event(Span(series.span.start, until), Given(speller_for(new, series)(0)))]
        else:  # where the previous revision began late, it does not tell what held before
            events, past = clipped(events, min(was.span.start, until)), events_of(was)
        past = clipped(past, series.span.start, min(until, series.span.end))
        if past:
            given = clipped(events, end=past[-1].span.end)
            self.remarks += self._changed_past(was or series, past, given)
        return with_events(new, series, laid_over(events, past))

    def _changed_past(self, series: Series, old: list[Event], new: list[Event]) -> Iterator[str]:
        assert self.frozen_until
        sides = (old, clipped(new, end=self.frozen_until))
        was, now = ([Stretch(e.span, Decimal(e.value.text)) for e in side] for side in sides)
        if found := [change for change in differences(was, now) if change.new is not None]:
            span = local_range(Span(found[0].span.start, found[-1].span.end))
            unused = f"the other values given for {span} are not taken"
            yield f"{series.title}: the past stays as it was; {unused}"


def _counterparts(previous: Document, new: Document) -> list[Series | None]:
    """For each series of `new`, the earlier one that stands for the same thing."""
    alike: dict[object, dict[str, Series]] = defaultdict(dict)
    for series in previous.series:
        alike[_meaning(series)][series.identification] = series
    groups = [alike[_meaning(series)] for series in new.series]
    named = [own.pop(s.identification, None) for own, s in zip(groups, new.series, strict=True)]
    return [
        was or (own.popitem()[1] if len(own) == 1 else None)
        for was, own in zip(named, groups, strict=True)
    ]


def _meaning(series: Series) -> object:
    kind, fields = series.layout, series_fields(series)
    names = [*kind.meaning, *kind.variants] or [
        name
        for name in fields
        if name != kind.identification and name not in kind.split_bounds
        if not name.startswith(f"{kind.period}/")
    ]
    return kind.element, tuple((name, fields.get(name)) for name in names)


def _fresh(used: set[str]) -> Iterator[str]:
    return (name for number in count(1) if (name := f"TS-{number}") not in used)


_MERGED = ("history.past-changed", "history.series-dropped")


def build_revision(
    previous: Document,
    header: dict[str, str],
    new: Document | NewValues,
    *,
    merge: bool,
    was_valid: bool,
) -> Built:
    """The revision after `previous`, with the `header` fields from `next_revision`."""
    created = read_utc(header[previous.layout.created])
    # A revision with errors has bounced, so its values never came to hold.
    keeps_past = was_valid and (merge or isinstance(new, NewValues))
    frozen = frozen_until(previous.schema.format, previous.schema.version, created)
    succession = RevisedSeries(previous, frozen if keeps_past else None)
    if isinstance(new, Document):
        recipe, remarks = _from_document(succession, new, merge)
    else:
        recipe, remarks = _from_values(succession, new)
    sequel = FollowUp(with_fields(recipe, header), [*remarks, *succession.remarks])
    try:
        return follow_up(previous, sequel, "<new revision>")
    except InvalidDocument as error:
        if not merge and any(finding.rule in _MERGED for finding in error.report.findings):
            error.add_note("With merge=True, the past and missing series stay as they were.")
        raise


def _from_document(succession: RevisedSeries, new: Document, merge: bool) -> FollowUp:
    previous, header, name = succession.previous, succession.previous.header, new.schema.format
    identity = (previous.schema.format, header.sender.id, previous.type)
    if (name, new.header.sender.id, new.type) != identity:
        raise CannotBuild("a revision keeps the format, the sender and the type of its document")
    if merge and previous.layout.one_day and new.layout.one_day and new.period != previous.period:
        raise CannotBuild(f"a revision keeps its day, {local_range(previous.period)}")
    rules = (rule for rule in formats.history_rules_of(name) if rule.in_version(new.schema.version))
    keeps_series = any(rule.check is series_dropped.check for rule in rules) and not new.withdrawal
    recipe = copy_document(new, succession.replaced(new, merge and keeps_series))
    if not merge or (new.header.sender, new.header.receiver) == (header.sender, header.receiver):
        return FollowUp(recipe)
    recipe = with_fields(recipe, party_fields(new.layout, header.sender, header.receiver))
    return FollowUp(recipe, ["the parties and their roles stay those of the previous revision"])


def _from_values(succession: RevisedSeries, new: NewValues) -> FollowUp:
    previous, changes = succession.previous, dict(new.changes)
    if changes:
        refuse_forwarded(previous, "revise")
    if with_reasons := authoring_of(previous.schema.format).with_reasons:
        for series in previous.series:
            if series.layout.reason and (events := changes.get(series.identification)):
                check_within(series, events)
                changes[series.identification] = list(with_reasons(previous, series, events))
    if authoring_of(previous.schema.format).vocabulary.events:
        succession.note_unnamed(changes)
    touched = {s.layout for s in previous.series if s.identification in changes}
    others = [s.title for s in previous.series if touched and s.layout not in touched]
    remarks = [f"{title} is of another kind, and is not adapted to the values" for title in others]
    return FollowUp(copy_document(previous, succession.amended(changes)), [*new.remarks, *remarks])
