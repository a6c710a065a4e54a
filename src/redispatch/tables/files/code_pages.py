"""Tells apart the code pages in which a German Excel saves CSV: Windows, MS-DOS and Macintosh.

Nearly any bytes are text in all three. But the umlauts of one are stray signs in the others, so
the one counts in which most characters stand where German has them.

>>> [code_page("Störung".encode(name)) for name in CODE_PAGES]
['cp1252', 'cp850', 'mac-roman']
"""

import re
from itertools import islice

WINDOWS = "cp1252"
# The first of these wins a tie.
CODE_PAGES = (WINDOWS, "cp850", "mac-roman")
# So many characters are looked at, each with so many neighbours on either side.
SAMPLE_SIZE, NEIGHBOURS = 5000, 3

_BEYOND_ASCII = re.compile(rb"[\x80-\xff]")
# Narrow on purpose: „Netz”, Škoda, Dušan and Málaga have the bytes of another code page's umlauts.
_IN_ITS_PLACE = re.compile(
    r"""
      (?<=[A-Za-z]) (?<![aiou]) (?: [äö][a-zß] | ü(?![A-Z]) )        # within a word
    | (?<=[B-DF-HJ-NP-TV-Z]) [ÄÖÜ][A-Z]                              # within capitals
    | (?<![^\W\d_]) (?i: ä(?:hn|lt|n[dg]|qu|r[gmz]|tz|u[sß]) | ö(?:ff|ko|l|rt|st) | üb )
    | (?: (?<=[aeouäöüAEOU]) | (?<=[Ee]i) ) ß (?!\ ?\d\d)
    | (?<=[a-z]) é
    | [€–“] (?![A-Za-z])
    | §\ ?\d
    | °C
    """,
    re.VERBOSE,
)


def code_page(data: bytes) -> str:
    """Windows-1252, unless the text speaks for another."""
    places = [found.start() for found in islice(_BEYOND_ASCII.finditer(data), SAMPLE_SIZE)]
    return max(CODE_PAGES, key=lambda name: sum(_fits(data, place, name) for place in places))


def _fits(data: bytes, place: int, encoding: str) -> bool:
    start = max(place - NEIGHBOURS, 0)
    text = data[start : place + 1 + NEIGHBOURS].decode(encoding, "replace")
    return bool(_IN_ITS_PLACE.match(text, place - start))
