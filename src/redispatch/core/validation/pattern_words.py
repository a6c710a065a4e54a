"""Puts the pattern of a text into words.

A pattern is known by what it takes and refuses, not by how it is spelt, so BDEW's own files and
new versions get the same words. One that fits no shape is quoted.
"""

from functools import lru_cache
from typing import NamedTuple

from redispatch.core.language import tr, translatable
from redispatch.core.wording import cached_by_language, listing, shorten
from redispatch.core.xsd.simple_types import ValueType


class PatternShape(NamedTuple):
    """A kind of pattern, in words.

    They hold for a type that `takes` all of these values and `refuses` all of those. The first
    value that it takes is the example for users.
    """

    words: str
    takes: tuple[str, ...]
    refuses: tuple[str, ...]

    def fits(self, value_type: ValueType) -> bool:
        takes_all = all(map(value_type.accepts, self.takes))
        return takes_all and not any(map(value_type.accepts, self.refuses))


_CLUSTER = "A0000000013"
_GROUP = "B0000000012"
_RESOURCE = "C0000000011"
_UNIT = "D0000000010"


def _resource_code(words: str, *examples: str) -> PatternShape:
    """The shape of the codes that begin like the examples, and of no other resource's."""
    other_kinds = [code for code in (_CLUSTER, _GROUP, _RESOURCE, _UNIT) if code not in examples]
    letter = examples[0][0]
    return PatternShape(
        words,
        takes=(*examples, f"{letter}WINDPARK16"),
        refuses=(*other_kinds, f"{letter}WINDPARK1X"),
    )


_SHAPES = (
    PatternShape(
        translatable("a time in UTC with whole seconds"),
        ("2026-06-01T10:00:00Z",),
        ("2026-06-01T10:00Z",),
    ),
    PatternShape(
        translatable("a time in UTC without seconds"),
        ("2026-06-01T10:00Z",),
        ("2026-06-01T10:00:00Z", "2026-06-01T10:XXZ"),
    ),
    PatternShape(
        translatable("start/end in UTC without seconds"),
        ("2026-05-31T22:00Z/2026-06-01T22:00Z",),
        ("1/2",),
    ),
    PatternShape(translatable("a date"), ("2026-06-01",), ("2026-06-0", "2026-06-XX")),
    PatternShape(translatable("a time of day in UTC with seconds"), ("22:00:00Z",), ("22:00Z",)),
    PatternShape(translatable("a duration"), ("PT15M", "P1D"), ("PT15X",)),
    PatternShape(
        translatable("only the capital letters A to Z, digits, +, - and _"),
        ("MUSTERSTADT_WIND_1", "A+B-1"),
        ("Wind", "WIND 1", "SÜD", "WIND.1"),
    ),
    PatternShape(
        translatable("an MP-ID of 13 digits"),
        ("9999000000113",),
        ("9" * 12, "9" * 14, "9" * 12 + "X"),
    ),
    PatternShape(
        translatable("an ID of 11 digits"), ("41373559241",), ("4" * 10, "4" * 12, "4" * 10 + "X")
    ),
    _resource_code(
        translatable(
            "a resource code of 11 characters: A, B or C, then 9 capital letters or "
            "digits, then a digit"
        ),
        _RESOURCE,
        _CLUSTER,
        _GROUP,
    ),
    _resource_code(
        translatable(
            "a controllable resource's code of 11 characters: C, then 9 capital letters "
            "or digits, then a digit"
        ),
        _RESOURCE,
    ),
    _resource_code(
        translatable(
            "a cluster's code of 11 characters: A, then 9 capital letters or digits, then a digit"
        ),
        _CLUSTER,
    ),
    _resource_code(
        translatable(
            "a control group's code of 11 characters: B, then 9 capital letters or "
            "digits, then a digit"
        ),
        _GROUP,
    ),
    _resource_code(
        translatable(
            "a technical resource's code of 11 characters: D, then 9 capital letters or "
            "digits, then a digit"
        ),
        _UNIT,
    ),
    PatternShape(
        translatable(
            "an EIC of 16 characters: 10 to 69, then X or Y, then 13 capital letters, digits or -"
        ),
        ("11XEXAMPLE-IN--9", "69YEXAMPLE-IN--9"),
        ("11WEXAMPLE-IN--9", "70XEXAMPLE-IN--9"),
    ),
    PatternShape(
        translatable("a MaStR number of 15 characters: SEE, SSE or SVE, then 12 digits"),
        ("SEE900000000001", "SSE900000000001", "SVE900000000001"),
        ("SGE900000000001", "EEG900000000001"),
    ),
    PatternShape(
        translatable(
            "a Messlokation of 33 characters: DE, then 11 digits, then 20 capital letters or digits"
        ),
        ("DE0000000000000000000000000000001", "DE" + "0" * 11 + "A" * 20),
        ("AT" + "0" * 31, "DE" + "A" * 31),
    ),
    PatternShape(
        translatable(
            "an EEG key of 33 characters: E1 to E4, then a digit or X, then 5 digits, then any 25"
        ),
        ("E11000000000000000000000000000001", "E4X00000" + "a-" * 12 + "a"),
        ("E5" + "0" * 31, "E11" + "A" * 30),
    ),
)


@lru_cache(maxsize=256)
def shape_of(value_type: ValueType) -> PatternShape | None:
    """The first shape that fits the type, if one does."""
    for shape in _SHAPES:
        if shape.fits(value_type):
            return shape
    return None


@cached_by_language
def expected_shape(value_type: ValueType) -> str | None:
    """What a value has to look like, with an example. None where any text will do."""
    shape = shape_of(value_type)
    if shape is None:
        patterns = [shorten("|".join(group), 80) for group in value_type.patterns]
        if not patterns:
            return None
        return tr("a value that matches {patterns}", patterns=listing(patterns))
    words = tr(shape.words)
    example = shape.takes[0]
    if "2026-" in example and _keeps_to_our_century(value_type, example):
        return tr(
            "{shape} in the years 2000 to 2099, such as {example}", shape=words, example=example
        )
    return tr("{shape}, such as {example}", shape=words, example=example)


def _keeps_to_our_century(value_type: ValueType, example: str) -> bool:
    years = ("1999", "2000", "2099", "2100")
    taken = [year for year in years if value_type.accepts(example.replace("2026", year))]
    return taken == ["2000", "2099"]
