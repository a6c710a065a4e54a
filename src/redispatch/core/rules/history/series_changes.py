"""Rules on how a series carries on from revision to revision."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from redispatch.core.curves import Difference, differences, value_text
from redispatch.core.days import local_range
from redispatch.core.document import Document
from redispatch.core.document.layout import under
from redispatch.core.rules.history.field_changes import FieldChange, in_words, is_forced
from redispatch.core.rules.history.record import Index, Part, Record
from redispatch.core.rules.history.revisions import withdrawal_field
from redispatch.core.rules.history.rule import Clash, Clashes, history_rule
from redispatch.core.rules.rule import ERROR


class SeriesPair(NamedTuple):
    """A series in an earlier revision, and in a later one."""

    old: Record
    was: Part
    new: Record
    now: Part

    def changes(self, names: Iterable[str]) -> list[FieldChange]:
        """Of these fields, those that the sender has changed."""
        old, was, new, now = self
        found = (FieldChange(name, was.fields.get(name), now.fields.get(name)) for name in names)
        return [c for c in found if c.old != c.new and not is_forced(c, now.element, old, new)]

    def clashes(
        self, changes: list[FieldChange], advice: str = "", doubtful: bool = False
    ) -> Clashes:
        if changes:
            message = f"{self.now.title} has {in_words(changes)} as in {self.old.path}{advice}"
            yield Clash(self.new, self.now.place, self.old, message, doubtful)


def series_pairs(index: Index, format_name: str) -> Iterator[SeriesPair]:
    """Each series with its last earlier appearance."""
    for chain in index.chains(format_name):
        latest: dict[tuple[str, str], tuple[Record, Part]] = {}
        for record in chain:
            for key, part in record.by_name().items():
                if key in latest:
                    yield SeriesPair(*latest[key], record, part)
                latest[key] = record, part


def changed_values(old: Part, new: Part) -> list[Difference]:
    """Where both cover the time, and differ."""
    if old.curve is None or new.curve is None or old.curve == new.curve:
        return []
    found = differences(old.curve.stretches(), new.curve.stretches())
    return [change for change in found if None not in change]


def describe(changes: list[Difference]) -> str:
    span = changes[0].span
    old, new = ("no value" if value is None else value_text(value) for value in changes[0][1:])
    more = f" (and in {len(changes) - 1} more ranges)" if len(changes) > 1 else ""
    return f"{new} instead of {old} for {local_range(span)}{more}"


@history_rule("history.series-dropped", ERROR, withdrawal_field)
def series_dropped(index: Index, format_name: str) -> Clashes:
    """A series stays in all later revisions."""
    for chain in index.chains(format_name):
        latest: dict[tuple[str, str], tuple[Record, Part]] = {}
        for old, new in pairwise(chain):
            latest |= {key: (old, part) for key, part in old.by_name().items()}
            present = new.by_name()
            for key, (last, part) in latest.items():
                if key in present or new.is_withdrawal:
                    continue
                meaning = part.kind.meaning if part.kind else ()
                codes = (FieldChange(n, part.fields[n], "") for n in meaning if n in part.fields)
                if not any(is_forced(code, part.element, last, new) for code in codes):
                    found = f"{part.title} of revision {last.revision} in {last.path} is missing"
                    yield Clash(new, "", last, f"{found}; keep it, with zero values if need be")


def _meaning_fields(document: Document) -> Iterator[str]:
    for kind in document.layout.series:
        yield from under(kind.element, *kind.meaning)


@history_rule("history.series-meaning", ERROR, _meaning_fields)
def series_meaning(index: Index, format_name: str) -> Clashes:
    """A series identification stands for the same thing in all revisions."""
    for succession in series_pairs(index, format_name):
        old, _, new, now = succession
        changes = succession.changes(now.kind.meaning if now.kind else ())
        # Which optional fields are due is laid down anew for each version, in tables that we lack.
        doubtful = old.report.version != new.report.version and all(None in c for c in changes)
        yield from succession.clashes(changes, "; that needs a new series", doubtful)
