"""Reads dates as people write them, in upper case."""

import re
from calendar import monthrange
from datetime import date

from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings

_MONTHS = {
    name: number
    for number, names in enumerate(spellings.MONTHS, 1)
    for name in names.upper().split()
}
_MONTH = "|".join(_MONTHS)
_YEAR = r"(?:\d{4}|\d\d)"
# Each spelling, with the order of its year, month and day.
_SPELLINGS = {
    r"\d{4}[-/.]\d\d?[-/.]\d\d?": "ymd",
    rf"\d\d?\. ?\d\d?\. ?{_YEAR}": "dmy",
    rf"\d\d?\.?[ -]?(?:{_MONTH})\.?[ -]?{_YEAR}": "dmy",
    rf"(?:{_MONTH})\.? \d\d?,? \d{{4}}": "mdy",
    rf"\d\d?[/-]\d\d?[/-]{_YEAR}": "",
}
DATE = "|".join(_SPELLINGS)
WEEKDAY = "|".join(sorted(map(str.upper, spellings.WEEKDAYS)))
MONTH = rf"(?:{_MONTH})\.?[ -]20\d\d|(?:0[1-9]|1[0-2])[./]20\d\d|20\d\d-(?:0[1-9]|1[0-2])"
# Its first two numbers are day and month, in either order.
SLASHED = re.compile(r"(?<![\d/:.-])(\d\d?)([/-])(\d\d?)\2(?:\d{4}|\d\d)(?![\d:])")


def read_date(text: str, day_first: bool | None = None) -> date:
    """`text` matches `DATE`. `day_first` is what the table shows for a date like 12/11/2026."""
    order = next(order for pattern, order in _SPELLINGS.items() if re.fullmatch(pattern, text))
    numbers = _numbers(text)
    if not order:
        first, second, _ = numbers
        if day_first is None and first != second and max(first, second) <= 12:
            raise CannotBuild(f"{quote(text)} could be day/month or month/day; write 21.12.2026")
        order = "dmy" if (second <= 12 if day_first is None else day_first) else "mdy"
    year, month, day = (numbers[order.index(letter)] for letter in "ymd")
    try:
        found = date(year + 2000 if year < 100 else year, month, day)
    except ValueError:
        raise CannotBuild(f"{quote(text)} is not a day in the calendar") from None
    if not 2000 <= found.year <= 2099:
        raise CannotBuild(f"{found} is outside the years 2000 to 2099 that the formats allow")
    return found


def read_month(text: str) -> tuple[date, date]:
    """The first and last day, for a text that matches `MONTH`."""
    month, year = sorted(_numbers(text))
    return date(year, month, 1), date(year, month, monthrange(year, month)[1])


def _numbers(text: str) -> list[int]:
    return [_MONTHS.get(part) or int(part) for part in re.findall(r"\d+|[^\W\d]+", text)]
