"""Makes a demand, an obstacle or a lifting from values."""

from collections.abc import Iterable
from datetime import datetime
from typing import Unpack

from redispatch.authoring.draft import Common, Draft
from redispatch.authoring.follow_ups.copying import (
    as_given,
    copy_document,
    copy_series,
    with_fields,
)
from redispatch.authoring.follow_ups.follow_up import FollowUp, next_revision
from redispatch.authoring.follow_ups.taking_back import no_way
from redispatch.authoring.formats.format import Authoring, Form
from redispatch.authoring.given_values import Number
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.authoring.vocabulary import MARKET_ELEMENTS, Term, Vocabulary
from redispatch.core.days import Span, local_time, to_utc, utc_minute, utc_second
from redispatch.core.document import Document, Party
from redispatch.core.formats.kaskade import DEMAND, DEMAND_REFERENCE, LAYOUT, LIFTING, STATUS
from redispatch.errors import CannotBuild


def kaskade(
    sender: Party | str,
    receiver: Party | str,
    start: datetime,
    end: datetime,
    megawatts: Number,
    *,
    area: str,
    connection_points: Iterable[tuple[str, str]] = (),
    status: str = DEMAND,
    business_type: str = "A01",
    demand: tuple[str, int, datetime] | None = None,
    test: bool = False,
    **common: Unpack[Common],
) -> Recipe:
    """By default, the demand to change production because of a system balance problem.

    `connection_points` are pairs of identifier and coding scheme, and make it a local problem.
    An obstacle or a lifting names its `demand` by mRID, revision and creation time, and a
    lifting is by default the revision after it.
    """
    draft = Draft(LAYOUT, Span(to_utc(start), to_utc(end)), common)
    fields = {"businessType": business_type, "biddingZone_Domain.mRID": area, "Reason/code": "Z20"}
    for number, (identifier, scheme) in enumerate(connection_points, 1):
        name = f"ResourceObject[{number}]"
        fields |= {name: identifier, f"{name}@codingScheme": scheme, "Reason/code": "Z19"}
    header = {STATUS: draft.code(STATUS, status), "type": "Z17" if test else "Z16"}
    if demand:
        header["mRID"] = fields["senders_document_mRID"] = demand[0]
        fields["senders_revisionNumber"] = str(demand[1])
        fields["senders_createdDateTime"] = utc_second(to_utc(demand[2]))
        if header[STATUS] == LIFTING:
            header["revisionNumber"] = str(int(demand[1]) + 1)
    draft.add(SeriesSpec({draft.span.start: megawatts}), fields)
    return draft.recipe(sender, receiver, header)


# JOINED: The sheet for a demand.

FORM = Form(
    "One row: the start and the end, each with date and time, and the power demanded.",
    header={"status/value": "A10", "type": "Z16"},
    needed={
        "ResourceObject": "for a local problem (Z19): the connection point",
        "ResourceObject@codingScheme": "for a UUID",
    },
)


# JOINED: What people call the two kinds of series in a Kaskade.

VOCABULARY = Vocabulary(
    MARKET_ELEMENTS,
    code_words={Term.BUSINESS_TYPE: {"erzeugung": "A01", "verbrauch": "A04", "lastabwurf": "A04"}},
)


# JOINED: A demand is taken back by its lifting, whose end is when the measure really ends.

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

AUTHORING = Authoring(vocabulary=VOCABULARY, form=FORM, withdrawal=WITHDRAWAL)
