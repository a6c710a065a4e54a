"""Brings headings and other names to the form in which they are compared."""

import re
import unicodedata

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_CAMEL_CASE_GAP = re.compile(r"(?<=[a-zäöüß]{2})(?=[A-ZÄÖÜ])")
_WORD = re.compile(r"[^\W_]+|∑")
_PUNCTUATION = re.compile(r"[-\s_.,:*/@()\[\]{}–]")


def lowered(text: str) -> str:
    """The text in lower case, with umlauts spelt out.

    >>> lowered("Größe")
    'groesse'
    """
    return _composed(text).casefold().translate(_UMLAUTS)


def words_of(text: str) -> list[str]:
    """The words of a text, lowered, also where only a capital letter parts them.

    >>> words_of("verfügbareLeistung_Süd")
    ['verfuegbare', 'leistung', 'sued']
    """
    spaced = _CAMEL_CASE_GAP.sub(" ", _composed(text))
    return _WORD.findall(lowered(spaced))


def squeezed(text: str) -> str:
    """The letters and digits of a text, lowered.

    >>> squeezed("Empfänger-ID:")
    'empfaengerid'
    """
    return "".join(words_of(text))


def squeezed_with_signs(text: str) -> str:
    """Like `squeezed`, for a name in which a sign such as % makes a difference.

    >>> squeezed_with_signs("Gradient Erhöhung %/min *")
    'gradienterhoehung%min'
    """
    return _PUNCTUATION.sub("", lowered(text))


def _composed(text: str) -> str:
    """Some systems write an umlaut as a vowel and two separate dots."""
    return unicodedata.normalize("NFC", text)
