"""What a forwarded document says, against what its original says."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import datetime
from typing import NamedTuple, TypeAlias

from redispatch.core.curves import Difference, Stretch, differences, joined
from redispatch.core.days import QUARTER_HOUR, Span, next_quarter_hour
from redispatch.core.document.layout import Originals
from redispatch.core.report import Severity
from redispatch.core.rules.history.field_changes import (
    FieldChange,
    field_changes,
    in_words,
    is_forced,
)
from redispatch.core.rules.history.record import Part, Record
from redispatch.core.rules.history.rule import Reads, fields
from redispatch.core.rules.history.series_changes import describe
from redispatch.core.rules.rule import ERROR, WARNING

Deviations: TypeAlias = Iterator[tuple[Severity, str]]


class Liberties(NamedTuple):
    """Where a format lets a forwarder do more, or less, than others."""

    # Given the usual severity of a change, the one in this format; None if it is the forwarder's.
    weigh: Callable[[Record, FieldChange, Severity], Severity | None] = lambda _, __, usual: usual
    # The receiver disregards the quarter hours that ended before the document reached it.
    past_is_ignored: bool = False
    # The series that can name an original belong together, so none may be left out.
    whole: bool = False
    # The fields that `weigh` knows by name, or by which objects are told apart.
    reads: Reads = fields()


class Forwarding(NamedTuple):
    record: Record
    original: Record
    liberties: Liberties

    def document_problems(self) -> Deviations:
        def content(record: Record) -> dict[str, str]:
            layout = record.layout
            return _without(record.fields, "", *layout.header_elements, *_names(layout.originals))

        yield from self._field_problems("it", "", content(self.original), content(self.record))

    def part_problems(self, part: Part, source: Part) -> Deviations:
        was, now = _content(source), _content(part)
        if self.record.report.version != self.original.report.version:
            # One version may keep under the root what the other keeps in the series.
            was |= {
                n: self.original.fields[n] for n in now.keys() - was if n in self.original.fields
            }
            now |= {n: self.record.fields[n] for n in was.keys() - now if n in self.record.fields}
        yield from self._field_problems(part.title, part.element, was, now)
        if (
            part.curve
            and source.curve
            and (part.curve, part.reasons) != (source.curve, source.reasons)
        ):
            yield from self._point_problems(part, source)

    def _field_problems(
        self, title: str, element: str, was: Mapping[str, str], now: Mapping[str, str]
    ) -> Deviations:
        weighed: dict[Severity, list[FieldChange]] = {}
        changes = list(field_changes(was, now))
        forced = {c for c in changes if is_forced(c, element, self.original, self.record)}
        # Where a version took a unit away, the numbers under it are converted.
        recoded = tuple(c.name.partition("@")[0] for c in forced if None not in c)
        for change in (change for change in changes if change not in forced):
            usual = WARNING if change.name.startswith(recoded) else self._usual(change, element)
            if severity := self.liberties.weigh(self.record, change, usual):
                weighed.setdefault(severity, []).append(change)
        for severity, alike in weighed.items():
            yield severity, f"{title} has {in_words(alike)} {self._as_in}"

    def _usual(self, change: FieldChange, element: str) -> Severity:
        """A forwarder may know more partners, and keep from a receiver what is not its business."""
        layout = self.record.layout
        if None not in change or change.name == layout.withdrawal:
            return ERROR
        is_partner = f"{element}/{change.name}".lstrip("/") in layout.identifiers.partners
        withheld = change.new is None and not layout.series
        same_version = self.record.report.version == self.original.report.version
        return WARNING if is_partner or withheld or not same_version else ERROR

    def _point_problems(self, part: Part, source: Part) -> Deviations:
        assert part.curve
        assert source.curve
        open_from = next_quarter_hour(self.record.arrived or self.record.created)
        values = differences(source.curve.stretches(), part.curve.stretches())
        if self.record.layout.one_day != self.original.layout.one_day:  # an event, cut into days
            values = [change for change in values if None not in change]
        # A series may start as late as the next quarter hour.
        values = [c for c in values if c.new is not None or c.span.end > open_from]
        codes, texts = (
            [c for c in differences(_reasons(source, full), _reasons(part, full)) if None not in c]
            for full in (False, True)
        )
        for changes, usual in ((values, ERROR), (codes, ERROR), ([] if codes else texts, WARNING)):
            binding = [change for change in changes if self._binds(change, open_from)]
            if changes:
                found = f"{part.title} has {describe(binding or changes)} {self._as_in}"
                yield usual if binding else WARNING, found

    def _binds(self, change: Difference, open_from: datetime) -> bool:
        if change.old is None:  # an earlier revision may have given the past
            return change.span.end > open_from
        return not self.liberties.past_is_ignored or change.span.end > open_from - QUARTER_HOUR

    @property
    def _as_in(self) -> str:
        return f"as in the original in {self.original.path}"


def _names(originals: Originals | None) -> list[str]:
    return [name for name in originals or () if name]


def _without(fields: Mapping[str, str], *elements: str) -> dict[str, str]:
    return {
        name: text
        for name, text in fields.items()
        if name.partition("/")[0].partition("@")[0] not in elements
    }


def _content(part: Part) -> dict[str, str]:
    """The fields, without the names of the series and its original, and without its time axis."""
    if (kind := part.kind) is None:
        return dict(part.fields)
    own = (kind.identification, kind.period, *kind.split_bounds, *_names(kind.originals))
    return _without(part.fields, *own)


def _reasons(part: Part, with_texts: bool) -> list[Stretch]:
    def label(fields: Iterable[tuple[str, str]]) -> str:
        code = ((part.kind and part.kind.reason) or "").rpartition("/")[2]
        said = sorted(text for name, text in fields if with_texts or name.endswith(code))
        return f"the reason {' '.join(said)}" if said else "no reason"

    blocks = part.curve.blocks() if part.curve else []
    return joined(
        sorted(
            Stretch(Span(start, end), label(part.reasons.get(position, {}).items()))
            for position, start, end, _ in blocks
            if start
        )
    )
