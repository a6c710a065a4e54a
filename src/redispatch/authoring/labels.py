"""The everyday labels of fields, which templates show and by which `build` knows the fields again.

They are data and no part of de.po, because a stored workbook must be read whatever a translator
does. To reword one, keep its old wording among the names that are read.
"""

from typing import NamedTuple

from redispatch.core.language import current_language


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
VALUE = Label("Value", "Wert")
# For each word of a `Measure` for the direction of a setpoint.
SETPOINT_DIRECTIONS = {
    "feed-in": Label("feed-in", "Einspeisung"),
    "withdrawal": Label("withdrawal", "Entnahme"),
}
