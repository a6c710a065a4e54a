"""Rules on how a series carries on from revision to revision."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from redispatch.messages.wording import listing, quote
from redispatch.rules.history.clash import Clash, Clashes, history_rule
from redispatch.rules.history.index import Index
from redispatch.rules.history.record import Part, Record
from redispatch.rules.rule import ERROR
from redispatch.timeseries.curves import Difference, differences, value_text
from redispatch.timeseries.days import local_range


def successions(index: Index, format_name: str) -> Iterator[tuple[Record, Part, Record, Part]]:
    """Each series with its last earlier appearance: old file, old series, new file, new series."""
    for chain in index.chains(format_name):
        latest: dict[tuple[str, str], tuple[Record, Part]] = {}
        for record in chain:
            for key, part in record.by_name().items():
                if key in latest:
                    yield *latest[key], record, part
                latest[key] = record, part


def changed_fields(old: Part, new: Part, names: Iterable[str]) -> str:
    """The differences in words; empty if there are none."""

    def spelt(part: Part, name: str) -> str:
        return quote(part.fields[name]) if name in part.fields else "none"

    changed = (name for name in names if old.fields.get(name) != new.fields.get(name))
    return listing(f"{name} {spelt(new, name)} instead of {spelt(old, name)}" for name in changed)


def changed_values(old: Part, new: Part) -> list[Difference]:
    """Where both cover the time, and differ."""
    if old.curve is None or new.curve is None or old.curve == new.curve:
        return []
    found = differences(old.curve.stretches(), new.curve.stretches())
    return [change for change in found if change.old is not None and change.new is not None]


def describe(changes: list[Difference]) -> str:
    span, old, new = changes[0]
    assert old is not None
    assert new is not None
    more = f" (and in {len(changes) - 1} more ranges)" if len(changes) > 1 else ""
    return f"{value_text(new)} instead of {value_text(old)} for {local_range(span)}{more}"


@history_rule("history.series-dropped", ERROR)
def series_dropped(index: Index, format_name: str) -> Clashes:
    """A series stays in all later revisions."""
    for chain in index.chains(format_name):
        latest: dict[tuple[str, str], tuple[Record, Part]] = {}
        for old, new in pairwise(chain):
            latest |= {key: (old, part) for key, part in old.by_name().items()}
            present = new.by_name()
            for key, (last, part) in latest.items():
                if key not in present:
                    found = f"{part.title} of revision {last.revision} in {last.path} is missing"
                    yield Clash(new, "", last, f"{found}; keep it, with zero values if need be")


@history_rule("history.series-meaning", ERROR)
def series_meaning(index: Index, format_name: str) -> Clashes:
    """A series identification stands for the same thing in all revisions."""
    for old, was, new, now in successions(index, format_name):
        if changes := changed_fields(was, now, now.kind.meaning if now.kind else ()):
            message = f"{now.title} has {changes} as in {old.path}; that needs a new series"
            yield Clash(new, now.place, old, message)


KEPT_SERIES = (series_dropped, series_meaning)
