"""When a refusal for missing quarter hours blames the zone, and which cell it names."""

import pytest

from redispatch import CannotBuild
from tests.tables.cases import T, cases
from tests.tables.sheets import FIELDS, OUTAGE, SUMMER, built, table

IN_UTC = "{u:%d.%m.%Y %H:%M};1"
ON_THE_DAY = FIELDS | {"Day": "21.12.2026"}


def refusal(text, fields):
    with pytest.raises(CannotBuild) as caught:
        built(text, fields)
    return caught.value


# The table, its fields, the start of the refusal, and whether a description can set the zone.
@cases(("text", "fields", "start", "has_cure"), {
    "a heading": (table(header="Zeit (UTC);MW", row=T + ";1"), FIELDS, 'row 1, column A: "Zeit (UTC)" gives the zone UTC,', True),
    "a field": (table(header="Zeitzone;UTC\nZeit;MW", row=T + ";1"), FIELDS, 'row 1, column B (Zeitzone): "UTC" gives the zone UTC,', True),
    "an offset in each time": (table(row=T + "+02:00;1"), FIELDS, 'row 2, column A (Zeit): "21.12.2026 00:00+02:00" gives the zone UTC+02:00,', False),
    "a column of zones": (table(header="Zeit;Zone;MW", row=T + ";UTC;1"), FIELDS, 'row 2, column B (Zone): "UTC" gives the zone UTC,', False),
    "a column of zones beside ends": (table(header="bis;Zone;MW", row="{end:%d.%m.%Y %H:%M};UTC;1"), FIELDS, 'row 2, column B (Zone): "UTC" gives the zone UTC,', False),
    "a heading beside a column of zones with gaps": (table(header="Zeit (UTC);Zone;MW", row=T + ";UTC;1").replace(";UTC;", ";;", 1), FIELDS, 'row 1, column A: "Zeit (UTC)" gives the zone UTC,', True),
    "hours": (table(SUMMER, 24, "von (UTC);bis;MW", T + ";{end:%H:%M};1", 4), FIELDS, 'row 1, column A: "von (UTC)" gives the zone UTC, so the rows cover 2027-06-15 02:00–2027-06-16 02:00', True),
})  # fmt: skip
def test_the_cell_that_gave_the_zone_comes_first(text, fields, start, has_cure):
    error = refusal(text, fields)
    assert error.args[0].startswith(start)
    assert ('zone = "local"' in error.description) == has_cure


@cases(("text", "fields"), {
    "a row lost at noon": (table(header="Zeit (UTC);MW", row=IN_UTC).replace("21.12.2026 11:00;1\n", ""), FIELDS),
    "the last row lost": (table(count=95, header="Zeit (UTC);MW", row=IN_UTC), FIELDS),
    "two rows": (table(count=2, header="Zeit (UTC);MW", row=IN_UTC), FIELDS),
    "a morning in local time": (table(count=48, header="Zeit (Ortszeit);MW"), FIELDS),
    "a morning by its positions": (table(count=48, header="Pos;MW", row="{pos};1"), ON_THE_DAY),
    "changes that begin late": (table(count=4, header="Zeit (UTC);MW", row=T + ";1", step=4), OUTAGE),
    "two runs of a forecast": (table(header="Lauf;Zeit (UTC);MW", row=f"früh;{T};1\nspät;{T};2"), FIELDS),
    "no values": (table(header="Zeit (UTC);MW", row=T + ";"), FIELDS),
})  # fmt: skip
def test_the_zone_is_not_blamed_for_another_fault(text, fields):
    assert "gives the zone" not in str(refusal(text, fields))
