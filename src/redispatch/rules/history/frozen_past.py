"""A revision cannot change the quarter hours that have begun."""

from collections.abc import Collection, Iterator
from datetime import datetime, timedelta

from redispatch.rules.history.clash import Clash, Clashes, history_rule
from redispatch.rules.history.index import Index
from redispatch.rules.history.record import Part, Record
from redispatch.rules.history.revisions import counted_with
from redispatch.rules.history.successions import changed_values, describe
from redispatch.rules.rule import ERROR
from redispatch.timeseries.curves import Difference
from redispatch.timeseries.days import Span, read_utc, utc_second


def first_open(moment: datetime, start: datetime, step: timedelta) -> datetime:
    """The start of the first step that has not begun. One that starts at `moment` has not."""
    return moment + (start - moment) % step


def _decided_at(record: Record, part: Part | None) -> datetime:
    """A data provider only passes on what was decided when the original was made."""
    originals = part.kind.originals if part and part.kind else None
    original = part.fields.get(originals.created) if part and originals else None
    return min(record.created, read_utc(original)) if original else record.created


def _counts_from(record: Record, part: Part) -> datetime:
    """The arrival if it is known, without the time that a data provider took."""
    decided = _decided_at(record, part)
    return record.arrived - (record.created - decided) if record.arrived else decided


@history_rule("history.past-changed", ERROR)
def past_changed(index: Index, format_name: str) -> Clashes:
    """A quarter hour that began before a revision arrived, or else was made, keeps its value."""
    for chain in index.chains(format_name):
        rejected = {r.revision for r in counted_with(index, chain[0]) if r.rejected}
        revisions = [(record, record.by_name()) for record in chain]
        for number, (new, parts) in enumerate(revisions[1:], 1):
            for key, now in parts.items():
                earlier = ((old, by_name.get(key)) for old, by_name in revisions[number - 1 :: -1])
                yield from _rewritten_past(new, now, earlier, rejected)


def _rewritten_past(
    new: Record,
    now: Part,
    earlier: Iterator[tuple[Record, Part | None]],
    rejected: Collection[int | None],
) -> Clashes:
    """Walks back through the revisions, since one that started late says nothing of the morning."""
    if now.curve is None or now.curve.start is None:
        return
    frozen_until, following = _counts_from(new, now), new.revision or 0
    for old, was in earlier:
        # A revision that is absent, and not known to be rejected, may have made the change.
        if any(n not in rejected for n in range((old.revision or 0) + 1, following)):
            frozen_until = min(frozen_until, _decided_at(old, was), old.arrived or frozen_until)
        following = old.revision or 0
        if frozen_until <= now.curve.start:
            return
        if was is None or was.curve is None or was.curve.start is None:
            continue
        begun_end = first_open(frozen_until, now.curve.start, now.curve.step)
        changes = [
            Difference(Span(span.start, min(span.end, begun_end)), before, after)
            for span, before, after in changed_values(was, now)
            if span.start < frozen_until
        ]
        if changes:
            found = f"{now.title} has {describe(changes)} as in {old.path}"
            yield Clash(new, now.place, old, f"{found}, but that time had begun {_when(new, now)}")
        frozen_until = min(frozen_until, was.curve.start)


def _when(record: Record, part: Part) -> str:
    if record.arrived:
        return f"when it arrived at {utc_second(record.arrived)}"
    return f"when it was made at {utc_second(_decided_at(record, part))}"
