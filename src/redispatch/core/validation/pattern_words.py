"""Puts the pattern of a text into words.

A pattern is known by what it takes and refuses, not by how it is spelt, so BDEW's own files and
new versions get the same words. One that fits no shape is quoted.
"""

from functools import lru_cache
from typing import NamedTuple

from redispatch.core.wording import shorten
from redispatch.core.xsd.simple_types import ValueType


class Shape(NamedTuple):
    """The words hold for a type that `takes` all of these values and `refuses` all of those."""

    words: str
    takes: tuple[str, ...]
    refuses: tuple[str, ...]

    def fits(self, value_type: ValueType) -> bool:
        takes_all = all(map(value_type.accepts, self.takes))
        return takes_all and not any(map(value_type.accepts, self.refuses))


_CLUSTER, _GROUP, _RESOURCE, _UNIT = "A0000000013", "B0000000012", "C0000000011", "D0000000010"


def _code(kind: str, letters: str, *examples: str) -> Shape:
    others = [code for code in (_CLUSTER, _GROUP, _RESOURCE, _UNIT) if code not in examples]
    words = f"{kind} of 11 characters: {letters}, then 9 capital letters or digits, then a digit"
    with_letters = examples[0][0] + "WINDPARK16"
    return Shape(words, (*examples, with_letters), (*others, with_letters[:-1] + "X"))


_SHAPES = (
    Shape("a time in UTC with whole seconds", ("2026-06-01T10:00:00Z",), ("2026-06-01T10:00Z",)),
    Shape("a time in UTC without seconds", ("2026-06-01T10:00Z",), ("2026-06-01T10:00:00Z",)),
    Shape("start/end in UTC without seconds", ("2026-05-31T22:00Z/2026-06-01T22:00Z",), ("1/2",)),
    Shape("a date", ("2026-06-01",), ("2026-06-0", "2026-06-XX")),
    Shape("a time of day in UTC with seconds", ("22:00:00Z",), ("22:00Z",)),
    Shape("a duration", ("PT15M", "P1D"), ("PT15X",)),
    Shape(
        "only the capital letters A to Z, digits, +, - and _",
        ("MUSTERSTADT_WIND_1", "A+B-1"),
        ("Wind", "WIND 1", "SÜD", "WIND.1"),
    ),
    Shape("an MP-ID of 13 digits", ("9999000000113",), ("9" * 12, "9" * 14, "9" * 12 + "X")),
    Shape("an ID of 11 digits", ("41373559241",), ("4" * 10, "4" * 12, "4" * 10 + "X")),
    _code("a resource code", "A, B or C", _RESOURCE, _CLUSTER, _GROUP),
    _code("a controllable resource's code", "C", _RESOURCE),
    _code("a cluster's code", "A", _CLUSTER),
    _code("a control group's code", "B", _GROUP),
    _code("a technical resource's code", "D", _UNIT),
    Shape(
        "an EIC of 16 characters: 10 to 69, then X or Y, then 13 capital letters, digits or -",
        ("11XEXAMPLE-IN--9", "69YEXAMPLE-IN--9"),
        ("11WEXAMPLE-IN--9", "70XEXAMPLE-IN--9"),
    ),
    Shape(
        "a MaStR number of 15 characters: SEE, SSE or SVE, then 12 digits",
        ("SEE900000000001", "SSE900000000001", "SVE900000000001"),
        ("SGE900000000001", "EEG900000000001"),
    ),
    Shape(
        "a Messlokation of 33 characters: DE, then 11 digits, then 20 capital letters or digits",
        ("DE0000000000000000000000000000001", "DE" + "0" * 11 + "A" * 20),
        ("AT" + "0" * 31, "DE" + "A" * 31),
    ),
    Shape(
        "an EEG key of 33 characters: E1 to E4, then a digit or X, then 5 digits, then any 25",
        ("E11000000000000000000000000000001", "E4X00000" + "a-" * 12 + "a"),
        ("E5" + "0" * 31, "E11" + "A" * 30),
    ),
)


@lru_cache(maxsize=256)
def shape_of(value_type: ValueType) -> Shape | None:
    return next((shape for shape in _SHAPES if shape.fits(value_type)), None)


@lru_cache(maxsize=256)
def expected_shape(value_type: ValueType) -> str | None:
    """What a value has to look like, with an example. None where any text will do."""
    shape = shape_of(value_type)
    if shape is None:
        patterns = [shorten("|".join(group), 80) for group in value_type.patterns]
        return f"a value that matches {' and '.join(patterns)}" if patterns else None
    words, example = shape.words, shape.takes[0]
    if "2026-" in example and _keeps_to_our_century(value_type, example):
        words += " in the years 2000 to 2099"
    return f"{words}, such as {example}"


def _keeps_to_our_century(value_type: ValueType, example: str) -> bool:
    years = ("1999", "2000", "2099", "2100")
    taken = [year for year in years if value_type.accepts(example.replace("2026", year))]
    return taken == ["2000", "2099"]
