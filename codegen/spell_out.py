"""Spells a name in ASCII, as German does where a letter is missing."""

import re
import unicodedata

_GERMAN = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss", "ẞ": "SS"})


def spell_out(name: str) -> str:
    """Other accents are dropped.

    >>> [spell_out(name) for name in ("Basisgröße", "Übergabe", "ÜNB", "Café")]
    ['Basisgroesse', 'Uebergabe', 'UENB', 'Cafe']
    """
    name = unicodedata.normalize("NFC", name)
    name = re.sub("[ÄÖÜ](?=[a-zäöüß])", lambda found: _in_letters(found).title(), name)
    name = re.sub("[ÄÖÜ]", lambda found: _in_letters(found).upper(), name)
    letters = unicodedata.normalize("NFD", name.translate(_GERMAN))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _in_letters(umlaut: re.Match[str]) -> str:
    return umlaut[0].lower().translate(_GERMAN)
