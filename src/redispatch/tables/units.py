"""Refuses values that the table itself says are in another unit than their series."""

import re

from redispatch.errors import CannotBuild
from redispatch.messages.wording import quote
from redispatch.tables.cells.grid import Cell
from redispatch.tables.headings.columns import VALUE, Column, Level
from redispatch.tables.strand import Strand

_UNIT = r"[kMG]Wh?|[kM]var|[kM]VA|(?:kilo|giga)watt\w*|%|(?<=[(\[])W(?=[)\]])"
# Not a rating such as "3600 kW" in a plant's name, nor a Kalenderwoche such as "KW 52".
_IN_HEADING = re.compile(rf"(?i)(?<![a-zäöü])(?<!\d)(?<!\d )({_UNIT})(?![a-zäöü]| ?\d)")
_IN_NOTE = re.compile(rf"(?i)(?:^|\bin |: ?)[(\[]?({_UNIT})[)\]]?$")
_NAMES = {"MAW": "mw", "P1": "%", "C62": "a share of one"}
_PER_MEGAWATT_HOUR = "mwh"


def check_units(strand: Strand, notes: list[Cell]) -> None:
    """`notes` are the cells above the header that are no field."""
    given = strand.own.get(strand.columns.kind.unit or "")
    value = strand.rows[0].get(Column(Level.OWN, VALUE)) if strand.rows else None
    if value is None or strand.columns.kind.switch:
        return
    due = _NAMES.get(given.text if given else "MAW", _PER_MEGAWATT_HOUR)
    stated = [(value.origin, _IN_HEADING.search(value.heading))]
    stated += [(note.origin, _IN_NOTE.search(note.text)) for note in notes]
    for origin, unit in stated:
        if unit and unit[1].lower() != due:
            own = given.text if given else "MAW"
            found = f"the table gives the unit {quote(unit[1])}, but the series has the unit {own}"
            raise CannotBuild(f"{origin}: {found}; convert the values, or change the unit")
