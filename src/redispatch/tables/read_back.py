"""What `build` understood of a table, as data and as lines for people."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from textwrap import wrap
from typing import NamedTuple

from redispatch.core.days import Span, local_range
from redispatch.core.wording import and_more, counted, printable, quote

# With these, the lines stay within a screen.
MOST_SERIES, MOST_OTHERS, MOST_LINES = 5, 5, 24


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

    def _kind(self) -> str:
        codes = ", ".join(f"{name} {code}" for name, code in self.kind.items())
        return f"{self.name} ({codes})" if self.name else codes

    def lines(self) -> list[str]:
        period = local_range(Span(self.start, self.end)) if self.start and self.end else None
        zone = f"read as {self.zone}"
        numbers = []
        if self.minimum is not None:
            lowest = "always" if self.minimum == self.maximum else f"{self.minimum:f} to"
            numbers.append(f"{lowest} {self.maximum:f} {self.unit or ''}".strip())
        if self.converted_from:
            numbers.append(f"converted from {self.converted_from}")
        if self.energy is not None:
            numbers.append(f"{self.energy:f} MWh in all")
        what = ", ".join(filter(None, (self.resource, self._kind())))
        return [
            f"{self.origin}: {what}" if what else self.origin,
            "  " + ", ".join(filter(None, (period, zone, self.times))),
            *(["  " + ", ".join(numbers)] if numbers else []),
        ]


class Override(NamedTuple):
    """`by` is the option that gave `value` in place of `replaced`, which stood at `origin`."""

    field: str
    value: str
    by: str
    replaced: str
    origin: str

    def __str__(self) -> str:
        return f"{self.by} puts {quote(self.value)} for {quote(self.replaced)} in {self.origin}"


class PassedOver(NamedTuple):
    origin: str
    text: str
    why: str

    def __str__(self) -> str:
        return f"passed over {self.origin}: {quote(self.text)}, {self.why}"


class ReadBack(NamedTuple):
    series: list[SeriesReadBack]
    overridden: list[Override]
    passed_over: list[PassedOver]
    remarks: list[str]

    def lines(self) -> list[str]:
        """Cut short for a large table; the data has everything."""
        lines = [line for series in self.series[:MOST_SERIES] for line in series.lines()]
        if rest := self.series[MOST_SERIES:]:
            resources = counted(len({series.resource for series in rest}), "resource")
            units = {series.converted_from for series in rest if series.converted_from}
            converted = f", converted from {' and '.join(sorted(units))}" if units else ""
            lines.append(f"and {len(rest)} more series of {resources}{converted}")
            shown = {series._kind() for series in self.series[:MOST_SERIES]}
            named = dict.fromkeys(series._kind() for series in rest if series.name)
            others = ", ".join(kind for kind in named if kind not in shown)
            lines += (f"  {line}" for line in wrap(others, 98))
        for items, most in (
            (self.overridden, MOST_OTHERS),
            (self.passed_over, MOST_OTHERS),
            (self.remarks, MOST_OTHERS if self.series else MOST_LINES),
        ):
            lines += [*map(str, items[:most]), *and_more(len(items) - most)]
        return list(map(printable, lines))


@dataclass
class Log:
    """Collects, each once, what the steps of reading have to say."""

    overridden: dict[tuple[str, str], Override] = field(default_factory=dict)
    passed_over: dict[tuple[str, str], PassedOver] = field(default_factory=dict)
    remarks: dict[str, None] = field(default_factory=dict)

    def override(self, override: Override) -> None:
        self.overridden.setdefault((override.field, override.replaced), override)

    def pass_over(self, origin: str, text: str, why: str) -> None:
        self.passed_over.setdefault((text, why), PassedOver(origin, str.__str__(text), why))

    def remark(self, text: str) -> None:
        self.remarks[text] = None

    def read_back(self, series: list[SeriesReadBack]) -> ReadBack:
        overridden, passed_over = self.overridden.values(), self.passed_over.values()
        return ReadBack(series, list(overridden), list(passed_over), list(self.remarks))
