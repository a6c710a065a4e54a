"""Brings text to the form in which spellings are compared."""

import re

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})


def lowered(text: str) -> str:
    return text.lower().translate(_UMLAUTS)


def words_of(text: str) -> list[str]:
    """
    >>> words_of("verfügbareLeistung_Süd")
    ['verfuegbare', 'leistung', 'sued']
    """
    return re.findall(r"[^\W_]+|∑", lowered(re.sub(r"(?<=[a-zäöüß]{2})(?=[A-ZÄÖÜ])", " ", text)))


def squeezed(text: str) -> str:
    """
    >>> squeezed("Empfänger-ID:")
    'empfaengerid'
    """
    return "".join(words_of(text))
