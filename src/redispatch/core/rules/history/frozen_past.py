"""A revision cannot change the quarter hours that have begun."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from redispatch.core.curves import Difference, Stretch, value_text
from redispatch.core.days import Span, local_range, utc_second
from redispatch.core.document import Document
from redispatch.core.rules.history.field_changes import in_words
from redispatch.core.rules.history.record import Index, Part, Record, moment
from redispatch.core.rules.history.revisions import counted_with
from redispatch.core.rules.history.rule import Clash, Clashes, history_rule
from redispatch.core.rules.history.series_changes import SeriesPair, changed_values, describe
from redispatch.core.rules.rule import ERROR, WARNING


def first_open(instant: datetime, start: datetime, step: timedelta) -> datetime:
    """The start of the first step that has not begun. One that starts at `instant` has not."""
    return instant + (start - instant) % step


def _decided_at(record: Record, part: Part | None) -> datetime:
    """A data provider only passes on what was decided when the original was made."""
    originals = part.kind.originals if part and part.kind else None
    original = moment(part.fields.get(originals.created)) if part and originals else None
    return min(record.created, original or record.created)


def _counts_from(record: Record, part: Part) -> datetime:
    """The arrival if it is known, without the time that a data provider took."""
    decided = _decided_at(record, part)
    return record.arrived - (record.created - decided) if record.arrived else decided


def _too_late(record: Record, part: Part) -> str:
    if record.arrived:
        return f"that time had begun when it arrived at {utc_second(record.arrived)}"
    return f"that time had begun when it was made at {utc_second(_decided_at(record, part))}"


class _Frozen(NamedTuple):
    """Up to `until`, the series `now` has to say what `old` said; `was` is None if it had none."""

    old: Record
    was: Part | None
    new: Record
    now: Part
    until: datetime


def _pasts(index: Index, format_name: str) -> Iterator[list[_Frozen]]:
    """For each series of each later revision, the earlier revisions, the last first."""
    for chain in index.chains(format_name):
        rejected = {r.revision for r in counted_with(index, chain[0]) if r.rejected}
        revisions = [(record, record.by_name()) for record in chain]
        for number, (new, parts) in enumerate(revisions[1:], 1):
            for key, now in parts.items():
                earlier = ((old, by_name.get(key)) for old, by_name in revisions[number - 1 :: -1])
                yield list(_walk_back(new, now, earlier, rejected))


def _walk_back(
    new: Record, now: Part, earlier: Iterator[tuple[Record, Part | None]], rejected: set[int | None]
) -> Iterator[_Frozen]:
    """A revision that started late says nothing of the morning, so the one before it counts."""
    if now.curve is None or now.curve.start is None:
        return
    until, following = _counts_from(new, now), new.revision or 0
    for old, was in earlier:
        # A revision that is absent, and not known to be rejected, may have made the change.
        if any(n not in rejected for n in range((old.revision or 0) + 1, following)):
            until = min(until, _decided_at(old, was), old.arrived or until)
        following = old.revision or 0
        yield _Frozen(old, was, new, now, first_open(until, now.curve.start, now.curve.step))
        if was:
            until = min(until, _start(was) or now.curve.start)
        if until <= now.curve.start:
            return


def _start(part: Part) -> datetime | None:
    return part.curve.start if part.curve else None


def _in_use(record: Record, part: Part, until: datetime | None = None) -> list[Stretch]:
    """The values but for the mark for "no value". That is 0 in a series that uses no other."""
    stretches = part.curve.stretches() if part.curve else []
    marks = part.kind.idle_numbers({**record.fields, **part.fields}.get) if part.kind else []
    idle = marks if any(value in marks for _, value in stretches) else [0]
    return [
        Stretch(Span(span.start, min(span.end, until or span.end)), value)
        for span, value in stretches
        if value not in idle and span.start < (until or span.end)
    ]


def _fields_read(document: Document) -> Iterator[str]:
    for kind in document.layout.series:
        if kind.unit:
            yield f"{kind.element}/{kind.unit}"
        if kind.originals:
            yield f"{kind.element}/{kind.originals.created}"


@history_rule("history.past-changed", ERROR, _fields_read)
def past_changed(index: Index, format_name: str) -> Clashes:
    """A quarter hour that began before a revision arrived, or else was made, keeps its value."""
    for old, was, new, now, until in (step for past in _pasts(index, format_name) for step in past):
        if was is None or now.kind is None or until <= (_start(now) or until):
            continue
        changes = [
            Difference(Span(span.start, min(span.end, until)), before, after)
            for span, before, after in changed_values(was, now)
            if span.start < until
        ]
        found = describe(changes) if changes else ""
        units = SeriesPair(old, was, new, now).changes(filter(None, [now.kind.unit]))
        if units and not found and _in_use(old, was, until) and _in_use(new, now, until):
            found = f"{in_words(units)} for its past"
        if found:
            message = f"{now.title} has {found} as in {old.path}, but {_too_late(new, now)}"
            # BDEW has a series that was sent by mistake zeroed, and does not except its past.
            yield Clash(new, now.place, old, message, doubtful=not _in_use(new, now))


@history_rule("history.past-added", WARNING, _fields_read)
def past_added(index: Index, format_name: str) -> Clashes:
    """A revision gives no values for past quarter hours that had none, as in a further series."""
    for past in filter(None, _pasts(index, format_name)):
        old, was, new, now, until = past[-1]
        if was:
            # A revision before the oldest at hand may have started earlier.
            if old.revision != 1 or (start := _start(was)) is None:
                continue
            until = min(until, start)
        if until > (_start(now) or until) and (added := _in_use(new, now, until)):
            found = f"{now.title} has {value_text(added[0].value)} for {local_range(added[0].span)}"
            message = f"{found}, where {old.path} has no value, but {_too_late(new, now)}"
            yield Clash(new, now.place, old, message)


FROZEN_PAST = (past_changed, past_added)
