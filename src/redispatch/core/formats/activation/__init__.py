"""The ActivationDocument: a call-off (Abruf) for one resource and day, or the answer to it."""

from redispatch.core.formats.activation.layout import LAYOUT
from redispatch.core.formats.activation.rules import RULES
from redispatch.core.formats.format import Format, History


def _history() -> History:
    from redispatch.core.formats.activation.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history)
