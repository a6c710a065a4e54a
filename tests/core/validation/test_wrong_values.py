"""What a refused value is told must be true of the values that its type takes."""

import re

import pytest

import redispatch
from redispatch.core.validation.wrong_values import explain
from redispatch.core.xsd.simple_types import ValueType
from tests.core.formats.stammdaten.cases import ENDING
from tests.support import SOLAR, TURBINE, example, only_finding, value

DAY = r"20\d\d-\d\d-\d\d"
MINUTE = rf"{DAY}T\d\d:\d\dZ"
CODE = "then 9 capital letters or digits, then a digit"
# Each wording, read literally.
MEANINGS = {
    "a time in UTC with whole seconds": rf"{DAY}T\d\d:\d\d:\d\dZ",
    "a time in UTC without seconds": MINUTE,
    "start/end in UTC without seconds": f"{MINUTE}/{MINUTE}",
    "a date": DAY,
    "a time of day in UTC with seconds": r"\d\d:\d\d:\d\dZ",
    "only the capital letters A to Z, digits, +, - and _": "[A-Z0-9+_-]*",
    "an MP-ID of 13 digits": r"\d{13}",
    "an ID of 11 digits": r"\d{11}",
    f"a resource code of 11 characters: A, B or C, {CODE}": r"[ABC][A-Z\d]{9}\d",
    f"a controllable resource's code of 11 characters: C, {CODE}": r"C[A-Z\d]{9}\d",
    f"a cluster's code of 11 characters: A, {CODE}": r"A[A-Z\d]{9}\d",
    f"a control group's code of 11 characters: B, {CODE}": r"B[A-Z\d]{9}\d",
    f"a technical resource's code of 11 characters: D, {CODE}": r"D[A-Z\d]{9}\d",
    "an EIC of 16 characters: 10 to 69, then X or Y, then 13 capital letters, digits or -":
        r"[1-6]\d[XY][A-Z\d-]{13}",
    "a MaStR number of 15 characters: SEE, SSE or SVE, then 12 digits": r"S[ESV]E\d{12}",
    "a Messlokation of 33 characters: DE, then 11 digits, then 20 capital letters or digits":
        r"DE\d{11}[A-Z\d]{20}",
    "an EEG key of 33 characters: E1 to E4, then a digit or X, then 5 digits, then any 25":
        r"E[1-4][\dXx]\d{5}.{25}",
}  # fmt: skip
VALUES = [
    *("2031-01-31T23:59:59Z", "2031-01-31T23:59Z", "2031-01-31T23:00Z/2031-02-01T23:00Z"),
    *("2031-01-31", "23:59:59Z", "WP-HEIDE_2", "Windpark Heide", "9999000001012", "50000000013"),
    *("ACLUSTER019", "BGRUPPE0019", "CWINDPARK16", "DWINDRAD014", "CWINDPARK1X", "cwindpark16"),
    *("11XBEISPIEL-EIN9", "10YDE-EON------1", "11WBEISPIEL-EIN9", "SSE912345678901"),
    *("EEG912345678901", "DE12345612345" + "AB12" * 5, "E21234501" + "Ab-" * 8, "E9" + "1" * 31),
]
NUMBERS = ["0", "7", "07", "+7", "-7", "100", "101", "999", "1000", "999999", "1000000"]
NUMBERS += ["7.5", "7.25", "7.125", "7.0625", "-7.25", "100.000", "100.001", "0.1234567"]


def patterned_types(entry):
    types = {kind for item in entry.schema.root.walk() for _, kind in item.value_types()}
    return [kind for kind in types if kind.patterns and not kind.codes and not kind.fixed]


def keeps(limit, number):
    """Whether a number keeps one limit of an explanation."""
    before, _, after = number.lstrip("+-").partition(".")
    match limit.split():
        case ["at", "most", count, "decimals"]:
            return len(after) <= int(count)
        case ["exactly", count, "decimals"]:
            return len(after) == int(count)
        case ["at", "most", count, "digits", "before", "the", "point"]:
            return len(before) <= int(count)
        case ["at", "least", bound]:
            return float(number) >= float(bound)
        case ["at", "most", bound]:
            return float(number) <= float(bound)
    refused = {"no sign": "+-", "no plus sign": "+", "no sign or leading zero": "+-0"}
    return number[0] not in refused[limit]


@pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)
def test_the_words_for_a_pattern_say_what_it_takes(entry):
    for kind in patterned_types(entry):
        expected = explain(kind, "?", "Qty").text.partition("expected ")[2]
        words, sample, limits = re.fullmatch(r"(.*?),? such as ([^,]+)(.*)", expected).groups()
        assert kind.accepts(sample), expected
        if kind.is_number:
            for number in NUMBERS:
                fits = all(keeps(limit, number) for limit in limits.split(", ")[1:])
                fits = fits and not ("whole" in words and "." in number)
                assert kind.accepts(number) == fits, (number, expected)
        else:
            meaning = MEANINGS[words.removesuffix(" in the years 2000 to 2099")]
            described = [text for text in VALUES if re.fullmatch(meaning, text)]
            assert described, expected
            assert [text for text in VALUES if kind.accepts(text)] == described, expected


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ([value("Klarname", "Windpark Heide")], "expected only the capital letters A to Z"),
        ([value("Klarname", "A" * 36)], "36 characters; expected at most 35"),
        ([ENDING, value("Meldungsstatus", "A16"), (SOLAR, TURBINE)], "A, B or C, then"),
        ([value("Gueltig_ab", "2100-01-01T00:00:00Z")], "in the years 2000 to 2099"),
        ([value("Gueltig_ab", "2027-02-29T00:00:00Z")], "no day 2027-02-29"),
    ],
)
def test_a_value_is_told_what_it_lacks(edits, words):
    assert words in only_finding(example("stammdaten", *edits)).message


@pytest.mark.parametrize("pattern", [r"[\d-]+", "[A-Z0-9]{11}", r"\d+", r"\S{1,40}", "[A-Z0-9]+"])
def test_an_unknown_pattern_is_quoted_and_not_taken_for_one_that_shares_a_value(pattern):
    kind = ValueType("string")
    kind.patterns.append((pattern,))
    message = explain(kind, "? ?", "Qty").text
    assert message == f'Qty "? ?" is not valid; expected a value that matches {pattern}'
