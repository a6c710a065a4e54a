"""A constraint is withdrawn with DocStatus A13. Version 1.0 lacks that, and asks for zeros."""

from datetime import datetime

from redispatch.document import Document
from redispatch.drafting.following.sequel import Sequel
from redispatch.drafting.following.taking_back import by_status, zeros_throughout


def _withdrawal(document: Document, created: datetime, end: datetime | None) -> Sequel:
    way = by_status if document.layout.withdrawal else zeros_throughout
    return way(document, created, end)


WITHDRAWAL = _withdrawal
