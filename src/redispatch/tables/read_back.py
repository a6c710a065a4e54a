"""What `build` understood of a table, as data and as lines for people."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from textwrap import wrap
from typing import NamedTuple

from redispatch.core.days import Span, local_range
from redispatch.core.wording import and_more, counted, printable, quote
from redispatch.tables.doubts.doubt import Doubt, DoubtKind, doubt_lines

# With these, the lines stay within a screen.
MOST_SERIES = 5
MOST_OTHERS = 5
MOST_LINES = 24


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
        title = self.origin
        if what := _with_commas(self.resource, self._kind()):
            title += f": {what}"
        period = None
        if self.start and self.end:
            period = local_range(Span(self.start, self.end))
        lines = [title, "  " + _with_commas(period, f"read as {self.zone}", self.times)]
        if numbers := self._numbers():
            lines.append(f"  {numbers}")
        return lines

    def _kind(self) -> str:
        codes = ", ".join(f"{name} {code}" for name, code in self.kind.items())
        if self.name:
            return f"{self.name} ({codes})"
        return codes

    def _numbers(self) -> str:
        parts = []
        if self.minimum is not None:
            extent = f"{self.minimum:f} to {self.maximum:f}"
            if self.minimum == self.maximum:
                extent = f"always {self.maximum:f}"
            if self.unit:
                extent += f" {self.unit}"
            parts.append(extent)
        if self.converted_from:
            parts.append(f"converted from {self.converted_from}")
        if self.energy is not None:
            parts.append(f"{self.energy:f} MWh in all")
        return ", ".join(parts)


class Override(NamedTuple):
    """A field to which option `by` gave `value`, while the table has `replaced` at `origin`."""

    field: str
    value: str
    by: str
    replaced: str
    origin: str

    def __str__(self) -> str:
        return f"{self.by} puts {quote(self.value)} for {quote(self.replaced)} in {self.origin}"


class PassedOver(NamedTuple):
    """A text of the table that was not read, and why."""

    origin: str
    text: str
    why: str

    def __str__(self) -> str:
        if not self.text:
            return f"passed over {self.origin}, {self.why}"
        return f"passed over {self.origin}: {quote(self.text)}, {self.why}"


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

    def lines(self) -> list[str]:
        """The read-back for people. It is cut short for a large table; the data has everything."""
        return [*self.lines_without_doubts(), *doubt_lines(self.doubts)]

    def lines_without_doubts(self) -> list[str]:
        lines = [line for series in self.series[:MOST_SERIES] for line in series.lines()]
        lines += self._other_series()
        lines += _first(self.overridden, MOST_OTHERS)
        lines += _first(self.passed_over, MOST_OTHERS)
        lines += _first(self.remarks, MOST_OTHERS if self.series else MOST_LINES)
        return list(map(printable, lines))

    def _other_series(self) -> list[str]:
        """Sums up the series that get no lines of their own."""
        rest = self.series[MOST_SERIES:]
        if not rest:
            return []
        resources = counted(len({series.resource for series in rest}), "resource")
        summary = f"and {len(rest)} more series of {resources}"
        units = {series.converted_from for series in rest if series.converted_from}
        if units:
            summary += f", converted from {' and '.join(sorted(units))}"
        shown = {series._kind() for series in self.series[:MOST_SERIES]}
        named = dict.fromkeys(series._kind() for series in rest if series.name)
        others = ", ".join(kind for kind in named if kind not in shown)
        return [summary, *(f"  {line}" for line in wrap(others, 98))]


@dataclass
class Log:
    """Collects, each once, what the steps of reading have to say."""

    overridden: dict[tuple[str, str], Override] = field(default_factory=dict)
    passed_over: dict[tuple[str, str], PassedOver] = field(default_factory=dict)
    remarks: dict[str, None] = field(default_factory=dict)
    doubts: dict[Doubt, None] = field(default_factory=dict)

    def override(self, override: Override) -> None:
        self.overridden.setdefault((override.field, override.replaced), override)

    def pass_over(self, origin: str, text: str, why: str) -> None:
        self.passed_over.setdefault((text, why), PassedOver(origin, str.__str__(text), why))

    def pass_over_first(self, item: PassedOver) -> None:
        """Lists something so large that it must not be cut off the read-back."""
        self.passed_over = {(item.origin, item.why): item} | self.passed_over

    def remark(self, text: str) -> None:
        self.remarks[text] = None

    def doubt(self, kind: DoubtKind, origin: str, message: str) -> None:
        self.doubts[Doubt(kind, str(origin), message)] = None

    def read_back(self, series: list[SeriesReadBack]) -> ReadBack:
        """All that has been collected, with the figures of the series."""
        understood = ReadBack(
            series,
            list(self.overridden.values()),
            list(self.passed_over.values()),
            list(self.remarks),
        )
        understood.doubts = list(self.doubts)
        return understood


def _with_commas(*parts: str | None) -> str:
    return ", ".join(part for part in parts if part)


def _first(items: Sequence[object], most: int) -> list[str]:
    """A line for each of the first items, and one that counts the others."""
    return [*map(str, items[:most]), *and_more(len(items) - most)]
