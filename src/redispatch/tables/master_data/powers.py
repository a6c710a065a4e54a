"""Reads back the powers in master data, and doubts those that no such plant has.

A turbine of 4200 MW is valid by the schema. It comes from a sheet that was filled in in kW.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from redispatch.authoring.master_data.kinds import ObjectField, ObjectKind
from redispatch.authoring.recipe import ObjectRecipe
from redispatch.core.curves import without_trailing_zeros
from redispatch.core.language import in_prose, tr, tr_plural
from redispatch.core.wording import printable
from redispatch.tables.doubts.doubt import DoubtKind
from redispatch.tables.read_back import Log

_MOST_OBJECTS = 8
_MEGAWATTS, _MEGAWATTS_CODE = "MW", "MAW"


class Power(NamedTuple):
    """A value in MW. `most` is the highest that is plausible there, if there is such a limit."""

    code: str
    words: str
    megawatts: Decimal
    origin: str
    most: int | None


def powers_in(
    kind: ObjectKind, objects: Sequence[ObjectRecipe], around: Sequence[str] = ()
) -> Iterator[Power]:
    """The powers of the objects that lie within one of this kind, and of their parts.

    `around` has the meanings of the codes of the objects further out, such as "onshore wind".
    """
    parts = {part.path: part for part in kind.parts}
    for recipe in objects:
        part, fields = parts[recipe.path], recipe.fields
        meanings = [*around, *_meanings(part, recipe)]
        limits = kind.vocabulary.most_megawatts.get(part.name, {})
        most = min((limits[key] for key in ("", *meanings) if key in limits), default=None)
        code = fields[""].text if "" in fields else part.name
        for name, (text, origin) in fields.items():
            column = part.columns.get(name)
            if column and _is_in_megawatts(column, recipe):
                megawatts = without_trailing_zeros(Decimal(text))
                yield Power(code, column.label.shown, megawatts, origin, most)
        yield from powers_in(part, recipe.parts, meanings)


def _meanings(kind: ObjectKind, recipe: ObjectRecipe) -> Iterator[str]:
    for name, given in recipe.fields.items():
        column = kind.columns.get(name)
        if column and column.type and given.text in column.type.codes:
            yield column.type.codes[given.text]


def _is_in_megawatts(column: ObjectField, recipe: ObjectRecipe) -> bool:
    if column.unit_column and column.unit_column in recipe.fields:
        return recipe.fields[column.unit_column].text == _MEGAWATTS_CODE
    return column.unit == _MEGAWATTS


def doubt_powers(powers: list[Power], log: Log) -> None:
    """Doubts each power that is above its limit."""
    for power in powers:
        if power.most is not None and power.megawatts > power.most:
            log.doubt(
                DoubtKind.IMPLAUSIBLE_POWER,
                power.origin,
                tr(
                    "{power:f} MW is more than one such plant has; "
                    "if it is meant in kW, write {power:f} kW",
                    power=power.megawatts,
                ),
            )


def power_lines(powers: list[Power]) -> list[str]:
    """A line for each of the first objects, and one that sums up the others."""
    by_code: dict[str, list[Power]] = {}
    for power in powers:
        by_code.setdefault(power.code, []).append(power)
    lines = []
    for code, of_object in list(by_code.items())[:_MOST_OBJECTS]:
        values = ", ".join(
            f"{power.words} {in_prose(power.megawatts, 'f')} MW" for power in of_object
        )
        lines.append(printable(f"{code}: {values}"))
    if others := list(by_code.values())[_MOST_OBJECTS:]:
        highest = max(power.megawatts for of_object in others for power in of_object)
        lines.append(
            tr_plural(
                "and {count} more object with up to {power:f} MW",
                "and {count} more objects with up to {power:f} MW",
                len(others),
                power=highest,
            )
        )
    return lines
