"""A known series in random layouts, units, zones and spellings comes back, or is refused."""

import random
from contextlib import suppress
from datetime import UTC, timedelta, timezone
from decimal import Decimal

import pytest

from redispatch import RedispatchError
from redispatch.core.days import BERLIN
from tests.support import SOLAR
from tests.tables.sheets import (
    AUTUMN,
    FIELDS,
    QUARTER,
    SPRING,
    SUMMER,
    WINTER,
    but,
    points,
    quarter_hours,
    workbook,
)

DAYS = [(WINTER, 96), (SUMMER, 96), (SPRING, 92), (AUTUMN, 100), (AUTUMN, 196)]
# How many of each make a megawatt, for a quarter hour.
UNITS = {"MW": 1, "kW": 1000, "kWel": 1000, "Watt": 10**6, "GW": "0.001", "kWh": 250, "MWh": "0.25"}
ZONES = {"": BERLIN, "Ortszeit": BERLIN, "CET/CEST": BERLIN, "UTC": UTC, "GMT": UTC}
ZONES |= dict.fromkeys(("UTC+1", "Normalzeit"), timezone(timedelta(hours=1)))
# What the docs do not promise. Dropping any of it would give other values or times.
ODD_UNITS = {"kVA": 1000, "PS": 1360, "Tsd. W": 1000, "100 kW": 10, "kJ": 900_000, "hW": 10**4}
ODD_ZONES = {"EET": timezone(timedelta(hours=2)), "MEZ": ZONES["UTC+1"], "London": UTC}
DATES = ["%d.%m.%Y", "%d.%m.%y", "%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%b %d, %Y"]
IN_HEADING = ["{} [{}]", "{} ({})", "{} in {}", "{}_{}"]


class Sheet:
    def __init__(self, rng, units, zones):
        self.rng, self.above, self.below = rng, [], []
        start, count = rng.choice(DAYS)
        self.expected = [
            (t, Decimal(rng.randrange(9000)) / 100) for t in quarter_hours(start, count)
        ]
        self.columns = self._times(*rng.choice(list(zones.items())))
        self.columns += self._values(*rng.choice(list(units.items())))
        self._add_clutter()

    def _times(self, name, zone):
        rng = self.rng
        starts = [t.astimezone(zone) for t, _ in self.expected]
        ends = [(t + QUARTER).astimezone(zone) for t, _ in self.expected]
        day, clock = rng.choice(DATES), rng.choice(["%H:%M", "%H:%M:%S", "%I:%M %p"])

        def spelt(times, pattern=f"{day} {clock}"):
            return [t.strftime(pattern) for t in times]

        ranges = [" - ".join(pair) for pair in zip(spelt(starts), spelt(ends), strict=True)]
        columns = rng.choice(
            [
                [[rng.choice(["Zeit", "Timestamp", "Beginn"]), *spelt(starts)]],
                [[rng.choice(["Zeit", "bis", "Intervallende"]), *spelt(ends)]],
                [["Uhrzeit", *spelt(starts, clock)], ["Datum", *spelt(starts, day)]],
                [["von", *spelt(starts)], ["bis", *spelt(ends, clock)]],
                [["Zeitraum", *ranges]],
            ]
        )
        return columns + self._say(name, columns[0], "Zeitzone", "Alle Zeiten in {}")

    def _values(self, name, factor):
        mark = self.rng.choice(",.")
        # Five decimals, as three would have two readings.
        numbers = [
            f"{value * Decimal(factor):.5f}".replace(".", mark) for _, value in self.expected
        ]
        column = [self.rng.choice(["Leistung", "Wert", "Einspeisung", "Solarfeld"]), *numbers]
        others = self._say(name, column, "Einheit", "Alle Werte in {}")
        return [column, *others, *self._say(SOLAR, column, "Ressource", "Fahrplan für {}")]

    def _say(self, text, column, label, sentence):
        """Puts the text in one of its customary places. Returns the columns that this adds."""
        place = self.rng.choice(["heading", "heading", "label", "title", "footnote", "column"])
        if text and place == "heading":
            column[0] = self.rng.choice(IN_HEADING).format(column[0], text)
        elif text and place == "column":
            return [[label] + [text] * len(self.expected)]
        elif text:
            row = [label, text] if place == "label" else [sentence.format(text)]
            (self.below if place == "footnote" else self.above).append(row)
        return []

    def _add_clutter(self):
        rng, count = self.rng, len(self.expected)
        self.above += rng.sample(
            [["Wochenbericht"], [], ["Stand", "01.01.2026 08:00"]], rng.randrange(4)
        )
        self.below += rng.sample([["Summe", "123"], [], ["Ohne Gewähr"]], rng.randrange(4))
        extra = [["Status"] + ["W"] * count, ["Bemerkung", "geprüft"] + [""] * (count - 1)]
        self.columns += rng.sample(extra, rng.randrange(3))
        for items in (self.above, self.columns):
            rng.shuffle(items)

    def file(self):
        header, *body = map(list, zip(*self.columns, strict=True))
        if self.rng.random() < 0.2:
            body.insert(50, header)
        rows = [*self.above, header, *body, *self.below]
        if self.rng.random() < 0.1:
            return workbook(rows)
        delimiter, end = self.rng.choice(";\t,|"), self.rng.choice(["\n", "\r\n"])
        lines = (delimiter.join(f'"{c}"' if delimiter in c else c for c in row) for row in rows)
        return end.join(lines).encode(self.rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))

    def comes_back(self):
        found = points(self.file(), but(FIELDS, "ResourceObject"))
        assert {point.fields["ResourceObject"] for point in found} == {SOLAR}
        assert [(point.start, point.value) for point in found] == self.expected


@pytest.mark.parametrize("seed", range(100))
def test_what_the_docs_promise_is_read(seed):
    Sheet(random.Random(seed), UNITS, ZONES).comes_back()


@pytest.mark.parametrize("seed", range(100))
def test_anything_else_is_read_rightly_or_refused(seed):
    units, zones = (ODD_UNITS, ZONES) if seed % 2 else (UNITS, ODD_ZONES)
    with suppress(RedispatchError):
        Sheet(random.Random(seed), units, zones).comes_back()
