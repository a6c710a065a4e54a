"""The German catalogue, and the German way to write dates and numbers in prose.

>>> FORMATTER.format("{power} MW am {day}", power=Decimal("3.6"), day=date(2026, 12, 21))
'3,6 MW am 21.12.2026'
"""

import os
from datetime import date, datetime
from decimal import Decimal
from gettext import GNUTranslations
from string import Formatter

with open(os.path.join(os.path.dirname(__file__), "de.mo"), "rb") as _file:
    CATALOGUE = GNUTranslations(_file)

_SWAPPED_SEPARATORS = str.maketrans(".,", ",.")


class _GermanFormatter(Formatter):
    """Fills in placeholders like `str.format`, but never by the machine's locale."""

    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, Decimal | float | int):
            return format(value, format_spec).translate(_SWAPPED_SEPARATORS)
        if not isinstance(value, date):
            return format(value, format_spec)
        if format_spec:
            return format(value, format_spec.replace("%Y-%m-%d", "%d.%m.%Y"))
        if isinstance(value, datetime):
            return f"{value:%d.%m.%Y %H:%M}"
        return f"{value:%d.%m.%Y}"


FORMATTER = _GermanFormatter()
