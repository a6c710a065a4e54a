"""The schemas have no status for taking an order or an answer back."""

from datetime import datetime

from redispatch.document import Document
from redispatch.drafting.following.sequel import Sequel
from redispatch.drafting.following.taking_back import no_way


def _withdrawal(document: Document, _created: datetime, _end: datetime | None) -> Sequel:
    raise no_way(document, "revise it, with no call-off in the quarter hours concerned")


WITHDRAWAL = _withdrawal
