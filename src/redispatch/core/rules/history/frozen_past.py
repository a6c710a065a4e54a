"""Rules on the past: a revision cannot change the quarter hours that have begun."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from redispatch.core.curves import Difference, Stretch
from redispatch.core.days import Span, utc_second
from redispatch.core.document import Document
from redispatch.core.language import tr
from redispatch.core.rules.history.record import Index, Part, Record, moment
from redispatch.core.rules.history.revisions import counted_with
from redispatch.core.rules.history.rule import Clash, Clashes, history_rule
from redispatch.core.rules.history.series_changes import (
    SeriesPair,
    changed_values,
    values_in_words,
)
from redispatch.core.rules.rule import ERROR, WARNING


class FrozenPast(NamedTuple):
    """Before `until`, a series has to say what an earlier revision said.

    `old_series` is None if that revision did not have the series. `latest` is the highest revision
    at hand, which is not `new` if that has been superseded. `is_passed_on` tells whether `new` is
    a data provider's copy.
    """

    old: Record
    old_series: Part | None
    new: Record
    new_series: Part
    until: datetime
    latest: Record
    is_passed_on: bool


def first_open(instant: datetime, start: datetime, step: timedelta) -> datetime:
    """The start of the first step that has not begun. One that starts at `instant` has not."""
    return instant + (start - instant) % step


def _fields_read(document: Document) -> Iterator[str]:
    for kind in document.layout.series:
        if kind.unit:
            yield f"{kind.element}/{kind.unit}"
        if kind.originals:
            yield f"{kind.element}/{kind.originals.created}"


@history_rule("history.past-changed", ERROR, _fields_read)
def past_changed(index: Index, format_name: str) -> Clashes:
    """A quarter hour that began before a revision arrived, or else was made, keeps its value."""
    for pasts in _pasts_by_series(index, format_name):
        for past in pasts:
            old, old_series, new, series, until, latest, is_passed_on = past
            if old_series is None or not _starts_before(series, until):
                continue
            change = _change_before(SeriesPair(old, old_series, new, series), until)
            if change:
                message = f"{change}; {_why_too_late(past)}"
                # BDEW has a series that was sent by mistake zeroed, and does not except its past.
                is_zeroed = not _values_in_use(new, series)
                # The change may have reached a data provider in time, or in a revision it skipped.
                doubtful = is_zeroed or is_passed_on or _is_in_force(new, series, latest, until)
                yield Clash(new, series.place, old, message, doubtful)
        if pasts:
            yield from _changed_across_gap(pasts[0])


def _changed_across_gap(past: FrozenPast) -> Clashes:
    """A doubtful clash for a change of the past that an absent revision may have made in time.

    A folder may simply be incomplete, but a receiver acts on the new values and should know.
    """
    old, old_series, new, series, until, latest, is_passed_on = past
    if new.arrived is None or old_series is None or series.curve is None:
        return
    start = series.curve.start
    assert start is not None
    begun = first_open(_counts_from(new, series, latest, is_passed_on), start, series.curve.step)
    if begun <= until:
        return
    pair = SeriesPair(old, old_series, new, series)
    change = _change_before(pair, begun)
    if change and not _change_before(pair, until):
        why = tr(
            "that time has begun, "
            "so this is right only if a missing revision made the change in time"
        )
        yield Clash(new, series.place, old, f"{change}; {why}", doubtful=True)


@history_rule("history.past-added", WARNING, _fields_read)
def past_added(index: Index, format_name: str) -> Clashes:
    """A revision gives no values for past quarter hours that had none, as in a further series."""
    for pasts in _pasts_by_series(index, format_name):
        if not pasts:
            continue
        old, old_series, new, series, until, *_ = pasts[-1]
        if old_series:
            old_start = _start(old_series)
            # A revision before the oldest at hand may have started earlier.
            if old.revision != 1 or old_start is None:
                continue
            until = min(until, old_start)
        if not _starts_before(series, until):
            continue
        added = _values_before(new, series, until)
        if added:
            span, value = added[0]
            found = values_in_words(series, [Difference(span, None, value)], old.path)
            message = f"{found}; {_why_too_late(pasts[-1])}"
            yield Clash(new, series.place, old, message)


def _pasts_by_series(index: Index, format_name: str) -> Iterator[list[FrozenPast]]:
    """For each series of each later revision, what the earlier ones have frozen, the last first."""
    for chain in index.chains(format_name):
        rejected = {record.revision for record in counted_with(index, chain[0]) if record.rejected}
        before: list[tuple[Record, dict[tuple[str, str], Part]]] = []
        for new in chain:
            all_series = new.by_name()
            is_passed_on = _is_passed_on(new, [old for old, _ in before])
            for key, series in all_series.items():
                earlier = ((old, by_name.get(key)) for old, by_name in reversed(before))
                yield list(_walk_back(new, series, chain[-1], earlier, rejected, is_passed_on))
            before.append((new, all_series))


def _is_passed_on(record: Record, earlier: list[Record]) -> bool:
    """Whether a revision is a data provider's copy, and not its author's own under another role."""
    receiver = record.header.receiver.id
    to_same_receiver = [old for old in earlier if old.header.receiver.id == receiver]
    return all(revision.is_from_data_provider for revision in (*to_same_receiver, record))


def _arrival_that_counts(record: Record, latest: Record) -> datetime | None:
    """The arrival of a revision, unless it was held up on the way and a later one came first.

    Such a revision never takes effect, so it only has to have been right when it was made.
    """
    is_superseded = record is not latest
    if is_superseded and record.arrived and record.created < record.arrived:
        return None
    return record.arrived


def _is_in_force(record: Record, series: Part, latest: Record, until: datetime) -> bool:
    """Whether a later revision came first, and was accepted with the same past."""
    if record.arrived is None or record is latest:
        return False
    in_force = latest.by_name().get((series.element, series.name))
    if in_force is None:
        return False
    return _change_before(SeriesPair(record, series, latest, in_force), until) is None


def _walk_back(
    new: Record,
    series: Part,
    latest: Record,
    earlier: Iterable[tuple[Record, Part | None]],
    rejected: set[int | None],
    is_passed_on: bool,
) -> Iterator[FrozenPast]:
    """Go back through the earlier revisions until they cover all the past of a series.

    A revision that started late says nothing of the morning, so there the one before it counts.
    """
    if series.curve is None or series.curve.start is None:
        return
    start, step = series.curve.start, series.curve.step
    until = _counts_from(new, series, latest, is_passed_on)
    next_number = new.revision or 0
    for old, old_series in earlier:
        number = old.revision or 0
        # A revision that is absent, and not known to be rejected, may have made the change.
        if any(absent not in rejected for absent in range(number + 1, next_number)):
            until = min(until, _decided_at(old, old_series, is_passed_on))
            if old.arrived:
                until = min(until, old.arrived)
        next_number = number
        begun = first_open(until, start, step)
        yield FrozenPast(old, old_series, new, series, begun, latest, is_passed_on)
        if old_series:
            until = min(until, _start(old_series) or start)
        if until <= start:
            return


def _change_before(pair: SeriesPair, until: datetime) -> str | None:
    """In words, how the values before `until` have changed, or else their unit."""
    old, old_series, new, series = pair
    changes = [
        Difference(_cut_at(span, until), before, after)
        for span, before, after in changed_values(old_series, series)
        if span.start < until
    ]
    if changes:
        return values_in_words(series, changes, old.path)
    if series.kind is None or series.kind.unit is None:
        return None
    units = pair.changes([series.kind.unit])
    if not units:
        return None
    if _values_before(old, old_series, until) and _values_before(new, series, until):
        consequence = tr("that changes what its past values mean")
        return f"{pair.difference(units)}; {consequence}"
    return None


def _decided_at(record: Record, series: Part | None, is_passed_on: bool) -> datetime:
    """When the values were decided. A data provider only passes on those of the original."""
    if not is_passed_on:
        return record.created
    if series is None or series.kind is None or series.kind.originals is None:
        return record.created
    original_created = moment(series.fields.get(series.kind.originals.created))
    if original_created is None:
        return record.created
    return min(record.created, original_created)


def _counts_from(record: Record, series: Part, latest: Record, is_passed_on: bool) -> datetime:
    """When a series takes effect: on arrival if that is known, less a data provider's delay."""
    decided = _decided_at(record, series, is_passed_on)
    arrived = _arrival_that_counts(record, latest)
    if arrived is None:
        return decided
    delay = record.created - decided
    return arrived - delay


def _why_too_late(past: FrozenPast) -> str:
    arrived = _arrival_that_counts(past.new, past.latest)
    if arrived:
        return tr(
            "that time had begun when the document arrived at {arrived}",
            arrived=utc_second(arrived),
        )
    created = utc_second(_decided_at(past.new, past.new_series, past.is_passed_on))
    return tr("that time had begun when the document was made at {created}", created=created)


def _start(series: Part) -> datetime | None:
    if series.curve is None:
        return None
    return series.curve.start


def _starts_before(series: Part, instant: datetime) -> bool:
    start = _start(series)
    return start is not None and start < instant


def _values_in_use(record: Record, series: Part) -> list[Stretch]:
    """The values of a series without its mark for "no value", which is 0 if it uses no other."""
    if series.curve is None or series.kind is None:
        return []
    stretches = series.curve.stretches()
    marks = series.kind.idle_numbers({**record.fields, **series.fields}.get)
    if any(stretch.value in marks for stretch in stretches):
        return [stretch for stretch in stretches if stretch.value not in marks]
    return [stretch for stretch in stretches if stretch.value != 0]


def _values_before(record: Record, series: Part, until: datetime) -> list[Stretch]:
    """The values in use, cut off at `until`."""
    return [
        Stretch(_cut_at(span, until), value)
        for span, value in _values_in_use(record, series)
        if span.start < until
    ]


def _cut_at(span: Span, until: datetime) -> Span:
    return Span(span.start, min(span.end, until))
