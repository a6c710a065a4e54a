"""How people write a Kaskade: a demand, an obstacle to it, or its lifting."""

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
from redispatch.authoring.formats.format import (
    ONLY_FOR_A_UUID,
    Authoring,
    Form,
)
from redispatch.authoring.given_values import Number
from redispatch.authoring.labels import POWER, Label
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.authoring.vocabulary import MARKET_ELEMENTS, Term, Vocabulary
from redispatch.core.days import Span, local_time, to_utc, utc_minute, utc_second
from redispatch.core.document import Document, Party
from redispatch.core.formats.kaskade import DEMAND, DEMAND_REFERENCE, LAYOUT, LIFTING, STATUS
from redispatch.core.language import tr, translatable
from redispatch.errors import CannotBuild

START = "Available_Period/timeInterval/start"
END = "Available_Period/timeInterval/end"
REASON = "Reason/code"
LOCAL_PROBLEM, BALANCE_PROBLEM = "Z19", "Z20"
REAL, TEST = "Z16", "Z17"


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
    fields = {
        "businessType": business_type,
        "biddingZone_Domain.mRID": area,
        REASON: BALANCE_PROBLEM,
    }
    for number, (identifier, scheme) in enumerate(connection_points, 1):
        fields[f"ResourceObject[{number}]"] = identifier
        fields[f"ResourceObject[{number}]@codingScheme"] = scheme
        fields[REASON] = LOCAL_PROBLEM
    header = {STATUS: draft.code(STATUS, status), "type": TEST if test else REAL}
    if demand:
        identification, revision, created = demand
        header["mRID"] = identification
        fields["senders_document_mRID"] = identification
        fields["senders_revisionNumber"] = str(revision)
        fields["senders_createdDateTime"] = utc_second(to_utc(created))
        if header[STATUS] == LIFTING:
            header["revisionNumber"] = str(int(revision) + 1)
    draft.add(SeriesSpec({draft.span.start: megawatts}), fields)
    return draft.recipe(sender, receiver, header)


def _lifting(demand: Document, created: datetime, end: datetime | None) -> FollowUp:
    """Takes a demand back by its lifting, whose end is when the measure really ends."""
    status = demand.root[STATUS]
    if status.code == LIFTING:
        raise CannotBuild(tr("the document is a lifting already"))
    if status.code != DEMAND:
        cause = tr(
            "a lifting names a demand ({code}), and this is {status}",
            code=DEMAND,
            status=status.label,
        )
        raise no_way(demand, cause)
    (series,) = demand.series
    if end is None:
        end = min(created, series[END].instant)
    end = end.replace(second=0, microsecond=0)

    header = demand.header
    reference = (header.identification or "", header.revision or "", header.created or "")
    copy = copy_series(series)
    fields = copy.fields | as_given(dict(zip(DEMAND_REFERENCE, reference, strict=True)))
    fields |= as_given({END: utc_minute(end)})
    if series.has(START) and end <= series[START].instant:  # lifted before it began
        del fields[START]
    recipe = copy_document(demand, [copy._replace(fields=fields, span=None)])
    recipe = with_fields(recipe, next_revision(demand, created) | {STATUS: LIFTING})
    remark = tr("lifted ({code}); the measure ends at {end}", code=LIFTING, end=local_time(end))
    return FollowUp(recipe, [remark])


FORM = Form(
    advice=(
        translatable(
            "Give the start and the end in German time, as in 21.12.2026 08:00, and the power "
            "that is demanded."
        ),
    ),
    value_label=POWER,
    header={STATUS: DEMAND, "type": REAL},
    rows=1,
    further=("ResourceObject", "ResourceObject@codingScheme"),
    hints={
        "ResourceObject": translatable("only for a local problem (Z19)"),
        "ResourceObject@codingScheme": ONLY_FOR_A_UUID,
    },
)


VOCABULARY = Vocabulary(
    MARKET_ELEMENTS,
    code_words={Term.BUSINESS_TYPE: {"erzeugung": "A01", "verbrauch": "A04", "lastabwurf": "A04"}},
    labels={
        STATUS: Label("Step of the cascade", "Schritt der Kaskade"),
        "businessType": Label("Production or consumption", "Erzeugung oder Verbrauch"),
        "ResourceObject": Label("Affected connection point", "Betroffener Anschlusspunkt"),
        "ResourceObject@codingScheme": Label(
            "Coding of the connection point", "Codierung des Anschlusspunkts"
        ),
    },
)


AUTHORING = Authoring(vocabulary=VOCABULARY, form=FORM, withdrawal=_lifting)
