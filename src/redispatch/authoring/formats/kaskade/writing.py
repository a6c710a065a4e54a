"""Makes a demand, an obstacle or a lifting from values."""

from collections.abc import Iterable
from datetime import datetime
from typing import Unpack

from redispatch.authoring.arguments import Common
from redispatch.authoring.draft import Draft
from redispatch.authoring.given_values import Number
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.core.days import Span, to_utc, utc_second
from redispatch.core.document import Party
from redispatch.core.formats.kaskade import LAYOUT
from redispatch.core.formats.kaskade.rules import DEMAND, LIFTING, STATUS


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
