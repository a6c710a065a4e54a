"""Short ways to write a table and what it is to mean, for lists of cases with one to a line."""

import re

import pytest

from redispatch.core.days import BERLIN
from tests.tables.sheets import FIELDS, WINTER, but, counting, points, quarter_hours, table

T = "{t:%d.%m.%Y %H:%M}"
# A plan whose table has to say what its series are.
UNNAMED = but(FIELDS, "BusinessType", "ResourceObject")
ORDER = but(FIELDS, "DocumentDateTime") | {
    "Format": "activation",
    "DocumentType": "A96",
    "SenderRole": "A18",
    "ProcessType": "A41",
    "Status": "A10",
    "BusinessType": "A46",
    "Direction": "A01",
    "Created": "2026-12-20T10:00:00Z",
}


def cases(names, by_title):
    """Parametrises a test with the cases of a dictionary, whose keys say what they are about."""
    return pytest.mark.parametrize(names, by_title.values(), ids=list(by_title))


def course(data, fields=FIELDS, **options):
    """The values of one series as their changes: "21.12. 00:00=0 08:00=3 22.12. 00:00".

    A time without a value is an end. B marks the second of the two autumn hours.
    """
    changes = []
    for point in points(data, fields, **options):
        if changes and changes[-1][0] == point.start:
            changes.pop()
        if not changes or changes[-1][1] != point.value:
            changes.append((point.start, point.value))
        changes.append((point.end, None))

    words, day = [], None
    for moment, value in changes:
        local = moment.astimezone(BERLIN)
        if local.date() != day:
            day = local.date()
            words.append(f"{local:%d.%m.}")
        clock = f"{local:%H:%M}" + "B" * local.fold
        words.append(clock if value is None else f"{clock}={value.normalize():f}")
    return " ".join(words)


def day(header, row, **keys):
    """A table of one day under this header. The cell "T" of the row stands for its time."""
    return table(header=header, row=re.sub(r"\bT;", T + ";", row, count=1), **keys)


def with_table(fields, *series, **keys):
    """The fields with a description. A series is given by its keys, or by its column alone."""
    if series:
        keys["series"] = [{"column": one} if isinstance(one, str) else one for one in series]
    return fields | {"table": keys}


def assert_is_the_day(data, fields=FIELDS):
    """The table means what `table` makes it for: n + 0.5 MW in quarter hour n of a winter day."""
    expected = list(zip(quarter_hours(WINTER, 96), counting(96), strict=True))
    assert [(point.start, point.value) for point in points(data, fields)] == expected
