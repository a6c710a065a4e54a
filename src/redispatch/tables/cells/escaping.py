"""Keeps text from being taken for a formula, trimmed, or lost as an empty cell.

Such text gets an apostrophe in front, as in a spreadsheet, and loses it again on reading.
"""

import re

from redispatch.tables.cells.grid import Verbatim

FORMULA_STARTS = ("=", "+", "-", "@")
# What Excel makes of a long number: 9,9E+12.
SCIENTIFIC = re.compile(r"[0-9]([.,][0-9]+)?[Ee]\+[0-9]+")


def _is_fragile(text: str) -> bool:
    return text == "" or text != text.strip() or text[0] == "'" or bool(SCIENTIFIC.fullmatch(text))


def escape(text: str, typed_cells: bool) -> str:
    """With `typed_cells`, as in a workbook, the cell's type keeps a formula away."""
    risky = _is_fragile(text) or (text.startswith(FORMULA_STARTS) and not typed_cells)
    return "'" + text if risky else text


def unescape(raw: str) -> str:
    if "'" not in raw:
        return raw.strip()
    rest = raw[1:]
    if raw.startswith("'") and (_is_fragile(rest) or rest.startswith(FORMULA_STARTS)):
        return Verbatim(rest)
    text = raw.strip()
    return text[1:] if re.fullmatch("'[0-9]+", text) else text
