"""A plan is undone with zeros, and its past stays. A setpoint becomes 999, since 0 would be one."""

from datetime import datetime

from redispatch.document import Document, Series
from redispatch.drafting.following.sequel import Sequel
from redispatch.drafting.following.taking_back import zeros_from_now
from redispatch.formats.planned_resource_schedule.writing import SETPOINT


def _withdrawal(document: Document, created: datetime, end: datetime | None) -> Sequel:
    def zero(series: Series) -> int:
        is_setpoint = series["BusinessType"].code == SETPOINT
        return (is_setpoint and series.placeholder(document.root)) or 0

    return zeros_from_now(document, created, end, zero)


WITHDRAWAL = _withdrawal
