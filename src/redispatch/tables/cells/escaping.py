"""Keeps text from being taken for a formula, trimmed, or lost as an empty cell.

Such text gets an apostrophe in front, as in a spreadsheet, and loses it again on reading.

A CSV may be opened with another separator than it was written with. Its quotes then count for
nothing, and a cell may begin in the middle of a text. Such a place gets an apostrophe too:

>>> print(escape("Netz;=1+1;", typed_cells=False))
'(Netz;'=1+1;)

The brackets say that the inner apostrophes are ours. Elsewhere, as in every table of version 1,
they belong to the text.
"""

import re

from redispatch.authoring.notation.cell_text import Verbatim

FORMULA_STARTS = ("=", "+", "-", "@")
# What Excel makes of a long number: 9,9E+12.
SCIENTIFIC = re.compile(r"[0-9]([.,][0-9]+)?[Ee]\+[0-9]+")

_AFTER_SEPARATOR = r"(?<=[;,\t\r\n])"
# A spreadsheet drops quotes at the start of a cell, and may be set to drop blanks before "=".
_FORMULA = r'"*[-+@]|[ "]*='
_INNER_FORMULA = re.compile(f"{_AFTER_SEPARATOR}(?:{_FORMULA})")
_NEEDS_APOSTROPHE = re.compile(f"{_AFTER_SEPARATOR}(?={_FORMULA}|')")
_INNER_APOSTROPHE = re.compile(f"{_AFTER_SEPARATOR}'")


def escape(text: str, typed_cells: bool) -> str:
    """The text as it is written to a cell.

    With `typed_cells`, as in a workbook, the cell's type keeps a formula away.
    """
    if not typed_cells:
        if _INNER_FORMULA.search(text):
            return "'(" + _NEEDS_APOSTROPHE.sub("'", text) + ")"
        if text.startswith(FORMULA_STARTS):
            return "'" + text
    if _is_changed_by_reading(text):
        return "'" + text
    return text


def unescape(raw: str) -> str:
    """The text that a cell stands for. It is trimmed, unless it was escaped."""
    if "'" not in raw:
        return raw.strip()
    is_in_our_brackets = raw.startswith("'(") and raw.endswith(")")
    if is_in_our_brackets and _INNER_APOSTROPHE.search(raw):
        return Verbatim(_INNER_APOSTROPHE.sub("", raw[2:-1]))
    if raw.startswith("'"):
        rest = raw[1:]
        if _is_changed_by_reading(rest) or rest.startswith(FORMULA_STARTS):
            return Verbatim(rest)
    text = raw.strip()
    if re.fullmatch("'[0-9]+", text):  # as people keep a long number from being rounded
        return text[1:]
    return text


def _is_changed_by_reading(text: str) -> bool:
    """Whether the bare text would be lost, trimmed, unescaped or taken for a rounded number."""
    if text == "" or text != text.strip():
        return True
    return text.startswith("'") or SCIENTIFIC.fullmatch(text) is not None
