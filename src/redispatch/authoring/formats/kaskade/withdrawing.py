"""A demand is taken back by its lifting, whose end is when the measure really ends."""

from datetime import datetime

from redispatch.authoring.follow_ups.copying import as_given, copy_document, copy_series
from redispatch.authoring.follow_ups.sequel import FollowUp, next_revision, with_fields
from redispatch.authoring.follow_ups.taking_back import no_way
from redispatch.core.days import local_time, utc_minute
from redispatch.core.document import Document
from redispatch.core.formats.kaskade.rules import DEMAND, DEMAND_REFERENCE, LIFTING, STATUS
from redispatch.errors import CannotBuild

START, END = "Available_Period/timeInterval/start", "Available_Period/timeInterval/end"


def _lifting(demand: Document, created: datetime, end: datetime | None) -> FollowUp:
    status, header, (series,) = demand.root[STATUS], demand.header, demand.series
    if status.code == LIFTING:
        raise CannotBuild("the document is a lifting already")
    if status.code != DEMAND:
        raise no_way(demand, f"a lifting names a demand ({DEMAND}), and this is {status.label}")
    end = (end or min(created, series[END].instant)).replace(second=0, microsecond=0)
    named = (header.identification or "", header.revision or "", header.created or "")
    own = copy_series(series)
    fields = own.fields | as_given(dict(zip(DEMAND_REFERENCE, named, strict=True)))
    fields |= as_given({END: utc_minute(end)})
    if series.has(START) and end <= series[START].instant:  # lifted before it began
        del fields[START]
    recipe = copy_document(demand, [own._replace(fields=fields, span=None)])
    recipe = with_fields(recipe, next_revision(demand, created) | {STATUS: LIFTING})
    return FollowUp(recipe, [f"lifted ({LIFTING}); the measure ends at {local_time(end)}"])


WITHDRAWAL = _lifting
