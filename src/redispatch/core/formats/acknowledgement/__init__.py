"""The AcknowledgementDocument (ACK), which accepts or rejects a file as a whole."""

from redispatch.core.formats.acknowledgement.layout import LAYOUT
from redispatch.core.formats.acknowledgement.rules import RULES
from redispatch.core.formats.format import Format, History


def _history() -> History:
    from redispatch.core.formats.acknowledgement.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history)
