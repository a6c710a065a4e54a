"""Finds a code by its German meaning, such as B19 by "Wind an Land".

`german_meanings.tsv` has every wording that de.po has ever had for a meaning, beside the English
one. It only grows, so a stored workbook is still read after a translator has reworded a meaning.
"""

from functools import cache
from pathlib import Path

from redispatch.authoring.notation.words import squeezed_with_signs
from redispatch.core.xsd.simple_types import ValueType

WORDINGS = Path(__file__).with_suffix(".tsv")


def code_for_german(declared: ValueType, text: str) -> str | None:
    """The one code of the type that the text is a German meaning of, if there is one."""
    if not declared.codes:
        return None
    meanings = _english_meanings().get(squeezed_with_signs(text), set())
    codes = [code for code, meaning in declared.codes.items() if meaning in meanings]
    if len(codes) != 1:
        return None
    return codes[0]


@cache
def _english_meanings() -> dict[str, set[str]]:
    """The English meanings for each German wording."""
    found: dict[str, set[str]] = {}
    for line in WORDINGS.read_text("utf-8").splitlines():
        english, german = line.split("\t")
        found.setdefault(squeezed_with_signs(german), set()).add(english)
    return found
