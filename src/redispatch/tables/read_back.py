"""What `build` understood of a table, as data and as lines for people."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from textwrap import wrap
from typing import NamedTuple

from redispatch.authoring.notation.zones import LOCAL
from redispatch.core.days import Span, local_range
from redispatch.core.language import in_prose, tr, tr_plural, translated
from redispatch.core.wording import and_more, listing, printable, quote, shorten
from redispatch.errors import Cure
from redispatch.tables.doubts.doubt import Doubt, DoubtKind, doubt_lines

# With these, the lines stay within a screen.
MOST_SERIES = 5
MOST_OTHERS = 5
MOST_LINES = 24
MOST_EVENTS = 10
MOST_SERIES_BESIDE_EVENTS = 2
LONGEST_REMARK = 160


def quote_remark(text: str) -> str:
    """A remark in quotes, and in one line. It is cut later than a value, as its end may matter."""
    return f'"{printable(shorten(" ".join(text.split()), LONGEST_REMARK))}"'


class SeriesReadBack(NamedTuple):
    """One series of the table, over all its days. Numbers are in `unit`, and `energy` in MWh."""

    origin: str
    resource: str | None
    name: str | None
    # The fields that say what kind of series it is, with their codes.
    kind: Mapping[str, str]
    start: datetime | None
    end: datetime | None
    zone: str
    # How the times were taken, where they were not plain starts of quarter hours.
    times: str | None
    unit: str | None
    converted_from: str | None
    minimum: Decimal | None
    maximum: Decimal | None
    energy: Decimal | None

    def lines(self) -> list[str]:
        """What the series is, its times and its numbers, a line each."""
        title = self._title()
        period = None
        if self.start and self.end:
            period = local_range(Span(self.start, self.end))
            if self.zone != translated(LOCAL.name):
                # Otherwise the period would seem to be in the zone that is named after it.
                period = tr("{time} German time", time=period)
        lines = [title, "  " + _with_commas(period, self._zone(), self.times)]
        if numbers := self._numbers():
            lines.append(f"  {numbers}")
        return lines

    def lines_beside_events(self) -> list[str]:
        """The same without the times and powers, which the lines of the events have."""
        if not self.maximum:
            return self.lines()
        numbers = self._replace(minimum=None)._numbers()
        return [self._title(), "  " + _with_commas(self._zone(), self.times, numbers)]

    def _zone(self) -> str:
        return tr("read as {zone}", zone=self.zone)

    def _title(self) -> str:
        if what := _with_commas(self.resource, self._kind()):
            return f"{self.origin}: {what}"
        return self.origin

    def _kind(self) -> str:
        codes = ", ".join(f"{name} {code}" for name, code in self.kind.items())
        if self.name:
            return f"{self.name} ({codes})"
        return codes

    def _numbers(self) -> str:
        parts = []
        if self.minimum is not None:
            extent = tr("{minimum:f} to {maximum:f}", minimum=self.minimum, maximum=self.maximum)
            if self.minimum == self.maximum:
                extent = tr("always {value:f}", value=self.maximum)
            if self.unit:
                extent += f" {self.unit}"
            parts.append(extent)
        if self.converted_from:
            parts.append(tr("converted from {units}", units=self.converted_from))
        if self.energy is not None:
            parts.append(tr("{energy:f} MWh in all", energy=self.energy))
        return ", ".join(parts)


class EventReadBack(NamedTuple):
    """One event, such as an outage. `reason` is in words, and `remark` is the table's own."""

    origin: str
    resource: str | None
    start: datetime
    end: datetime
    power: Decimal
    unit: str | None
    reason: str | None
    remark: str | None

    def __str__(self) -> str:
        hours, minutes = divmod(int((self.end - self.start).total_seconds()) // 60, 60)
        parts = ((hours, "h"), (minutes, "min"))
        length = " ".join(f"{number} {unit}" for number, unit in parts if number)
        times = f"{local_range(Span(self.start, self.end))} ({length})"
        power = f"{in_prose(self.power, 'f')} {self.unit or ''}".rstrip()
        remark = quote_remark(self.remark) if self.remark else None
        details = _with_commas(self.resource, times, power, self.reason, remark)
        return tr("event: {details}", details=details)


class QuotedRemark(NamedTuple):
    """A remark beside a row. It has no effect, so its author should see that it was there."""

    origin: str
    text: str

    def __str__(self) -> str:
        return tr("{place} remarks {remark}", place=self.origin, remark=quote_remark(self.text))


class Override(NamedTuple):
    """A field to which option `by` gave `value`, while the table has `replaced` at `origin`."""

    field: str
    value: str
    by: str
    replaced: str
    origin: str

    def __str__(self) -> str:
        return tr(
            "{option} puts {value} in place of {replaced} in {place}",
            option=self.by,
            value=quote(self.value),
            replaced=quote(self.replaced),
            place=self.origin,
        )


class PassedOver(NamedTuple):
    """A text of the table that was not read, and why."""

    origin: str
    text: str
    why: str

    def __str__(self) -> str:
        if not self.text:
            return tr("passed over {place}, {why}", place=self.origin, why=self.why)
        return tr(
            "passed over {place}: {text}, {why}",
            place=self.origin,
            text=quote(self.text),
            why=self.why,
        )


class _Understood(NamedTuple):
    series: list[SeriesReadBack]
    overridden: list[Override]
    passed_over: list[PassedOver]
    remarks: list[str]


class ReadBack(_Understood):
    """What was understood of a table, so that its author can hold it against what was meant.

    It unpacks as its first four parts; the others go by their names only.
    """

    doubts: Sequence[Doubt] = ()
    # What a description would have to say to settle them.
    cures: Sequence[Cure] = ()
    events: Sequence[EventReadBack] = ()
    quoted: Sequence[QuotedRemark] = ()

    def lines(self) -> list[str]:
        """The read-back for people. It is cut short for a large table; the data has everything."""
        return [*self.lines_without_doubts(), *doubt_lines(self.doubts)]

    def lines_without_doubts(self) -> list[str]:
        lines = self._series_lines() + self._event_lines()
        lines += _first(self.overridden, MOST_OTHERS)
        lines += _first(self.passed_over, MOST_OTHERS)
        remarks = _first(self.remarks, MOST_OTHERS if self.series else MOST_LINES)
        lines += self._quoted_lines(room=MOST_LINES - len(lines) - len(remarks))
        lines += remarks
        return list(map(printable, lines))

    def _series_lines(self) -> list[str]:
        if self.events:
            shown = self.series[:MOST_SERIES_BESIDE_EVENTS]
            lines = [line for series in shown for line in series.lines_beside_events()]
        else:
            shown = self.series[:MOST_SERIES]
            lines = [line for series in shown for line in series.lines()]
        return lines + self._other_series(len(shown))

    def _event_lines(self) -> list[str]:
        """The events in the order of time. Of too many, those with a remark are shown first."""
        by_urgency = sorted(self.events, key=lambda event: (not event.remark, event.start))
        shown = sorted(by_urgency[:MOST_EVENTS], key=lambda event: event.start)
        lines = list(map(str, shown))
        if rest := by_urgency[MOST_EVENTS:]:
            span = Span(min(event.start for event in rest), max(event.end for event in rest))
            lines.append(
                tr_plural(
                    "and {count} more event within {period}",
                    "and {count} more events within {period}",
                    len(rest),
                    period=local_range(span),
                )
            )
        return lines

    def _quoted_lines(self, room: int) -> list[str]:
        """The remarks that no event has, as far as there is room, and at least one."""
        of_events = {event.remark for event in self.events if event.remark}
        of_events.update([part for remark in of_events for part in remark.split("; ")])
        others = [remark for remark in self.quoted if remark.text not in of_events]
        return _first(others, max(1, room - 1))

    def _other_series(self, count_shown: int) -> list[str]:
        """Sums up the series that get no lines of their own."""
        rest = self.series[count_shown:]
        if not rest:
            return []
        summary = tr_plural(
            "and {series} more series of {count} resource",
            "and {series} more series of {count} resources",
            len({series.resource for series in rest}),
            series=len(rest),
        )
        units = {series.converted_from for series in rest if series.converted_from}
        if units:
            summary += ", " + tr("converted from {units}", units=listing(sorted(units)))
        shown = {series._kind() for series in self.series[:count_shown]}
        named = dict.fromkeys(series._kind() for series in rest if series.name)
        others = ", ".join(kind for kind in named if kind not in shown)
        return [summary, *(f"  {line}" for line in wrap(others, 98))]


@dataclass
class Log:
    """Collects, each once, what the steps of reading have to say."""

    overridden: dict[tuple[str, str], Override] = field(default_factory=dict)
    passed_over: dict[tuple[str, str], PassedOver] = field(default_factory=dict)
    remarks: dict[str, None] = field(default_factory=dict)
    doubts: dict[tuple[DoubtKind, str], Doubt] = field(default_factory=dict)
    events: list[EventReadBack] = field(default_factory=list)
    quoted: dict[str, QuotedRemark] = field(default_factory=dict)
    # What a description would have to say to settle the doubts.
    cures: list[Cure] = field(default_factory=list)

    def override(self, override: Override) -> None:
        self.overridden.setdefault((override.field, override.replaced), override)

    def pass_over(self, origin: str, text: str, why: str) -> None:
        self.passed_over.setdefault((text, why), PassedOver(origin, str.__str__(text), why))

    def pass_over_first(self, item: PassedOver) -> None:
        """Lists something so large that it must not be cut off the read-back."""
        self.passed_over = {(item.origin, item.why): item} | self.passed_over

    def remark(self, text: str) -> None:
        self.remarks[text] = None

    def quote(self, origin: str, text: str) -> None:
        self.quoted.setdefault(text, QuotedRemark(origin, str.__str__(text)))

    def doubt(self, kind: DoubtKind, origin: str, message: str) -> None:
        self.doubts.setdefault((kind, origin), Doubt(kind, str(origin), message))

    def read_back(self, series: list[SeriesReadBack]) -> ReadBack:
        """All that has been collected, with the figures of the series."""
        understood = ReadBack(
            series,
            list(self.overridden.values()),
            list(self.passed_over.values()),
            list(self.remarks),
        )
        understood.doubts = list(self.doubts.values())
        understood.cures = list(self.cures)
        understood.events = list(self.events)
        understood.quoted = list(self.quoted.values())
        return understood


def _with_commas(*parts: str | None) -> str:
    return ", ".join(part for part in parts if part)


def _first(items: Sequence[object], most: int) -> list[str]:
    """A line for each of the first items, and one that counts the others."""
    return [*map(str, items[:most]), *and_more(len(items) - most)]
