"""Rules on how a series carries on from revision to revision."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from redispatch.core.curves import Difference, Value, differences
from redispatch.core.days import local_range
from redispatch.core.document import Document
from redispatch.core.document.layout import under
from redispatch.core.language import in_prose, tr, tr_plural, translatable
from redispatch.core.rules.history.field_changes import FieldChange, changes_in_words, is_forced
from redispatch.core.rules.history.record import Index, Part, Record
from redispatch.core.rules.history.revisions import withdrawal_field
from redispatch.core.rules.history.rule import Clash, Clashes, history_rule
from redispatch.core.rules.rule import ERROR


class SeriesPair(NamedTuple):
    """A series in an earlier revision, and in a later one."""

    old: Record
    old_series: Part
    new: Record
    new_series: Part

    def changes(self, names: Iterable[str]) -> list[FieldChange]:
        """Of these fields, those that the sender has changed of its own accord."""
        old, old_series, new, new_series = self
        changes = []
        for name in names:
            change = FieldChange(name, old_series.fields.get(name), new_series.fields.get(name))
            if change.old != change.new and not is_forced(change, new_series.element, old, new):
                changes.append(change)
        return changes

    def difference(self, changes: list[FieldChange]) -> str:
        """The message that names the series, the earlier file and these changes."""
        found = tr("{series} differs from {file}", series=self.new_series.title, file=self.old.path)
        return f"{found}: {changes_in_words(changes)}"

    def clashes(
        self, changes: list[FieldChange], advice: str = "", doubtful: bool = False
    ) -> Clashes:
        """One clash that names all the changes, if there are any. `advice` is translatable."""
        if not changes:
            return
        message = self.difference(changes)
        if advice:
            message = f"{message}; {tr(advice)}"
        yield Clash(self.new, self.new_series.place, self.old, message, doubtful)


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
    """The ranges of time in which both series have a value, but not the same."""
    if old.curve is None or new.curve is None:
        return []
    if old.curve == new.curve:
        return []
    return on_both_sides(differences(old.curve.stretches(), new.curve.stretches()))


def on_both_sides(changes: Iterable[Difference]) -> list[Difference]:
    """The differences without those in which one side has no value."""
    return [change for change in changes if None not in (change.old, change.new)]


def values_in_words(series: Part, changes: list[Difference], file: str) -> str:
    """The message on the first range in which a series has another value than in `file`."""
    span, old, new = changes[0]
    if old is None:
        message = translatable("{series} has {new} for {time}, where {file} has no value")
    elif new is None:
        message = translatable("{series} has no value for {time}, where {file} has {old}")
    else:
        message = translatable("{series} has {new} instead of {old} for {time} as in {file}")
    found = tr(
        message,
        series=series.title,
        time=local_range(span),
        old=_shown(old),
        new=_shown(new),
        file=file,
    )
    return with_further_ranges(found, len(changes) - 1)


def _shown(value: Value | None) -> str | None:
    """A code as it is, and a number without an exponent."""
    if value is None or isinstance(value, str):
        return value
    return in_prose(value, "f")


def with_further_ranges(message: str, count: int) -> str:
    """The message on one range of time, and how many more differ."""
    if count == 0:
        return message
    more = tr_plural("{count} more range differs", "{count} more ranges differ", count)
    return f"{message} ({more})"


@history_rule("history.series-dropped", ERROR, withdrawal_field)
def series_dropped(index: Index, format_name: str) -> Clashes:
    """A series stays in all later revisions."""
    for chain in index.chains(format_name):
        latest: dict[tuple[str, str], tuple[Record, Part]] = {}
        for old, new in pairwise(chain):
            for key, part in old.by_name().items():
                latest[key] = old, part
            if new.is_withdrawal:
                continue
            present = new.by_name()
            for key, (last, part) in latest.items():
                if key not in present and not _is_obsolete(part, last, new):
                    message = tr(
                        "{series} of revision {revision} in {file} is missing; "
                        "keep it, with zero values if need be",
                        series=part.title,
                        revision=last.revision,
                        file=last.path,
                    )
                    yield Clash(new, "", last, message)


def _is_obsolete(series: Part, old: Record, new: Record) -> bool:
    """Whether the version of `new` lacks a code that says what this series of `old` stands for."""
    for name in _meaning(series):
        if name in series.fields:
            to_other_code = FieldChange(name, series.fields[name], "")
            if is_forced(to_other_code, series.element, old, new):
                return True
    return False


def _meaning(part: Part) -> tuple[str, ...]:
    """The names of the fields that say what a series stands for."""
    if part.kind is None:
        return ()
    return part.kind.meaning


def _meaning_fields(document: Document) -> Iterator[str]:
    for kind in document.layout.series:
        yield from under(kind.element, *kind.meaning)


@history_rule("history.series-meaning", ERROR, _meaning_fields)
def series_meaning(index: Index, format_name: str) -> Clashes:
    """A series identification stands for the same thing in all revisions."""
    for pair in series_pairs(index, format_name):
        changes = pair.changes(_meaning(pair.new_series))
        # Which optional fields are due is laid down anew for each version, in tables that we lack.
        is_other_version = pair.old.report.version != pair.new.report.version
        doubtful = is_other_version and all(change.is_one_sided for change in changes)
        yield from pair.clashes(changes, translatable("that needs a new series"), doubtful)
