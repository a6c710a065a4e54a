"""How the fields and values of a forwarded document deviate from those of its original."""

from collections.abc import Callable, Iterator, Mapping
from datetime import datetime
from typing import NamedTuple, TypeAlias

from redispatch.core.curves import Difference, Stretch, differences, joined
from redispatch.core.days import QUARTER_HOUR, Span, local_range, next_quarter_hour
from redispatch.core.document.layout import Originals
from redispatch.core.language import tr, translatable
from redispatch.core.report import Severity
from redispatch.core.rules.history.field_changes import (
    FieldChange,
    changes_in_words,
    field_changes,
    is_forced,
)
from redispatch.core.rules.history.record import Part, Record
from redispatch.core.rules.history.rule import Reads, fields
from redispatch.core.rules.history.series_changes import (
    on_both_sides,
    values_in_words,
    with_further_ranges,
)
from redispatch.core.rules.rule import ERROR, WARNING

# How grave a deviation from the original is, and its message.
Deviation: TypeAlias = tuple[Severity, str]
Deviations: TypeAlias = Iterator[Deviation]
# Makes the message on how a series differs from that in another file.
Wording: TypeAlias = Callable[[Part, list[Difference], str], str]


def _as_usual(_record: Record, _change: FieldChange, usual: Severity) -> Severity:
    return usual


class ForwardingPolicy(NamedTuple):
    """Where a format lets a forwarder do more, or less, than other formats do."""

    # Given the usual severity of a change, the one in this format; None if the change is allowed.
    severity_of: Callable[[Record, FieldChange, Severity], Severity | None] = _as_usual
    # The receiver disregards the quarter hours that ended before the document reached it.
    past_is_ignored: bool = False
    # The series that can name an original belong together, so none may be left out.
    needs_all_series: bool = False
    # The fields that `severity_of` knows by name, or by which objects are told apart.
    reads: Reads = fields()


class Forwarding(NamedTuple):
    """A forwarded document, held against a file that may be its original."""

    record: Record
    original: Record
    policy: ForwardingPolicy

    @property
    def is_other_version(self) -> bool:
        return self.record.report.version != self.original.report.version

    @property
    def is_cut_alike(self) -> bool:
        """False where one covers a whole event, and the other one day of it."""
        return self.record.layout.one_day == self.original.layout.one_day

    def root_deviations(self) -> Deviations:
        """The deviations in the fields that are neither in the header nor in a series or object."""
        old, new = _root_content(self.original), _root_content(self.record)
        return self._field_deviations(None, old, new)

    def part_deviations(self, part: Part, source: Part) -> Deviations:
        """The deviations of a series or an object from its `source` in the original."""
        old, new = _part_content(source), _part_content(part)
        if self.is_other_version:
            # One version may keep under the root what the other keeps in the series.
            for name in new.keys() - old:
                if name in self.original.fields:
                    old[name] = self.original.fields[name]
            for name in old.keys() - new:
                if name in self.record.fields:
                    new[name] = self.record.fields[name]
        yield from self._field_deviations(part, old, new)
        if (part.curve, part.reasons) != (source.curve, source.reasons):
            yield from self._point_deviations(part, source)

    def _field_deviations(
        self, part: Part | None, old: Mapping[str, str], new: Mapping[str, str]
    ) -> Deviations:
        """One deviation for each severity, which names all the fields that changed so.

        They are those of `part`, or without one those of the root.
        """
        element = part.element if part else ""
        changes = list(field_changes(old, new))
        forced = {
            change for change in changes if is_forced(change, element, self.original, self.record)
        }
        # Where a version took a unit away, the numbers under it are converted.
        converted = tuple(
            change.name.partition("@")[0] for change in forced if not change.is_one_sided
        )
        by_severity: dict[Severity, list[FieldChange]] = {}
        for change in changes:
            if change in forced:
                continue
            usual = WARNING
            if not change.name.startswith(converted):
                usual = self._usual_severity(change, element)
            severity = self.policy.severity_of(self.record, change, usual)
            if severity:
                by_severity.setdefault(severity, []).append(change)
        for severity, alike in by_severity.items():
            yield severity, f"{self._differs(part)}: {changes_in_words(alike)}"

    def _differs(self, part: Part | None) -> str:
        file = self.original.path
        if part is None:
            return tr("the document differs from the original in {file}", file=file)
        return tr("{part} differs from the original in {file}", part=part.title, file=file)

    def _usual_severity(self, change: FieldChange, element: str) -> Severity:
        """How grave a changed field is in most formats.

        A forwarder may know more partners, and keep from a receiver what is not its business.
        """
        layout = self.record.layout
        if not change.is_one_sided or change.name == layout.withdrawal:
            return ERROR
        is_partner = f"{element}/{change.name}".lstrip("/") in layout.identifiers.partners
        is_withheld = change.new is None and not layout.series
        if is_partner or is_withheld or self.is_other_version:
            return WARNING
        return ERROR

    def _point_deviations(self, part: Part, source: Part) -> Deviations:
        """The deviations in the values of a series, and in the reasons of its points."""
        if part.curve is None or source.curve is None:
            return
        # If the forwarder's clock is fast, its copy arrives before it was made.
        created = self.record.created
        open_from = next_quarter_hour(max(created, self.record.arrived or created))
        values = differences(source.curve.stretches(), part.curve.stretches())
        if not self.is_cut_alike:
            values = on_both_sides(values)
        # A series may start as late as the next quarter hour.
        values = [
            change for change in values if change.new is not None or change.span.end > open_from
        ]
        yield from self._deviation(part, values, values_in_words, ERROR, open_from)

        codes = _changed_reasons(source, part, with_texts=False)
        if codes:
            yield from self._deviation(part, codes, _reasons_in_words, ERROR, open_from)
        else:
            texts = _changed_reasons(source, part, with_texts=True)
            yield from self._deviation(part, texts, _reasons_in_words, WARNING, open_from)

    def _deviation(
        self,
        part: Part,
        changes: list[Difference],
        wording: Wording,
        severity: Severity,
        open_from: datetime,
    ) -> Deviations:
        """One deviation for all the changes. It is a warning if none of them binds the receiver."""
        if not changes:
            return
        binding = [change for change in changes if self._binds(change, open_from)]
        if not binding:
            severity = WARNING
        found = wording(part, binding or changes, self.original.path)
        why = tr("a forwarded document should say the same as its original")
        yield severity, f"{found}; {why}"

    def _binds(self, change: Difference, open_from: datetime) -> bool:
        """Whether the receiver acts on a changed value, if `open_from` is the next quarter hour."""
        if change.old is None:  # an earlier revision may have given the past
            return change.span.end > open_from
        if self.policy.past_is_ignored:
            return change.span.end > open_from - QUARTER_HOUR
        return True


def _root_content(record: Record) -> dict[str, str]:
    """The fields of the root, without its attributes, the header and the name of the original."""
    layout = record.layout
    return _without(record.fields, "", *layout.header_elements, *_names(layout.originals))


def _part_content(part: Part) -> dict[str, str]:
    """The fields, without the names of the series and its original, and without its time axis."""
    kind = part.kind
    if kind is None:
        return dict(part.fields)
    time_axis = (kind.period, *kind.split_bounds)
    return _without(part.fields, kind.identification, *_names(kind.originals), *time_axis)


def _names(originals: Originals | None) -> list[str]:
    """The names of all elements that refer to an original."""
    if originals is None:
        return []
    return [name for name in originals if name]


def _without(fields: Mapping[str, str], *elements: str) -> dict[str, str]:
    """The fields that belong to none of these elements."""
    return {
        name: text
        for name, text in fields.items()
        if name.partition("/")[0].partition("@")[0] not in elements
    }


def _changed_reasons(source: Part, part: Part, *, with_texts: bool) -> list[Difference]:
    """The ranges of time that both series cover, with different reasons."""
    return on_both_sides(differences(_reasons(source, with_texts), _reasons(part, with_texts)))


def _reasons(series: Part, with_texts: bool) -> list[Stretch]:
    """The reasons of a series over time, each as one text, which is empty where there is none."""
    if series.curve is None or series.kind is None:
        return []
    code_element = (series.kind.reason or "").rpartition("/")[2]
    stretches = []
    for position, start, end, _ in series.curve.blocks():
        if start is None:
            continue
        reason = series.reasons.get(position, {})
        texts = [text for name, text in reason.items() if with_texts or name.endswith(code_element)]
        stretches.append(Stretch(Span(start, end), " ".join(sorted(texts))))
    return joined(sorted(stretches))


def _reasons_in_words(series: Part, changes: list[Difference], file: str) -> str:
    """The message on the first range in which a series has another reason than in `file`."""
    span, old, new = changes[0]
    if not old:
        message = translatable(
            "{series} has the reason {new} for {time}, where {file} has no reason"
        )
    elif not new:
        message = translatable(
            "{series} has no reason for {time}, where {file} has the reason {old}"
        )
    else:
        message = translatable(
            "{series} has the reason {new} for {time}, where {file} has the reason {old}"
        )
    found = tr(message, series=series.title, time=local_range(span), old=old, new=new, file=file)
    return with_further_ranges(found, len(changes) - 1)
