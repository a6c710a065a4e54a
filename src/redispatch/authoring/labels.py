"""The everyday labels of fields, which templates show and by which `build` knows the fields again.

They are data and no part of de.po, because a stored workbook must be read whatever a translator
does. To reword one, keep its old wording among the names that are read.
"""

from typing import NamedTuple

from redispatch.core.language import current_language
from redispatch.core.xsd.catalogue import EVERYDAY_NAMES


class Label(NamedTuple):
    """What a sheet calls something. Both wordings are read, whichever language is in use."""

    english: str
    german: str

    @property
    def shown(self) -> str:
        """The wording in the current language."""
        if current_language() == "de":
            return self.german
        return self.english


FORMAT_VERSION = Label("Format version", "Formatversion")
FROM, TO = Label("From", "Von"), Label("To", "Bis")
VALUE, POWER = Label("Value", "Wert"), Label("Power", "Leistung")
# For each word of a `Measure` for the direction of a setpoint.
SETPOINT_DIRECTIONS = {
    "feed-in": Label("feed-in", "Einspeisung"),
    "withdrawal": Label("withdrawal", "Entnahme"),
}


def format_label(format_name: str) -> Label:
    """What a sheet calls a format."""
    english, german, *_ = EVERYDAY_NAMES.get(format_name, (format_name, format_name))
    return Label(english, german)


def setpoint_word(text: str) -> str | None:
    """The word of a `Measure` that the text is in either language, if it is one."""
    for word, label in SETPOINT_DIRECTIONS.items():
        if text.lower() in map(str.lower, label):
            return word
    return None
