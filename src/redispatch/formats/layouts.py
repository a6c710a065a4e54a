"""The description of each format: the one place that knows how it spells things."""

from redispatch.document.layout import (
    DATA_PROVIDER,
    GRID_OPERATOR,
    Identifiers,
    Layout,
    Originals,
    SeriesLayout,
    Step,
)

ACK = "AcknowledgementDocument"


def _under(parent: str, *names: str) -> tuple[str, ...]:
    return tuple(f"{parent}/{name}" for name in names)


def _procurement_steps(use_case: str, document_type: str) -> tuple[Step, ...]:
    return (
        Step(f"{use_case} mit DP", "1", (document_type,), GRID_OPERATOR, DATA_PROVIDER),
        Step(f"{use_case} mit DP", "2", (document_type,), DATA_PROVIDER, GRID_OPERATOR),
        Step(f"{use_case} ohne DP", "1", (document_type,), GRID_OPERATOR, GRID_OPERATOR),
    )


_SCHEDULE = Layout(
    rules="",
    identification="DocumentIdentification",
    revision="DocumentVersion",
    type="DocumentType",
    created="DocumentDateTime",
    sender="SenderIdentification",
    sender_role="SenderRole",
    receiver="ReceiverIdentification",
    receiver_role="ReceiverRole",
    period="TimePeriodCovered",
)
_ORIGINALS = Originals(
    sender="OriginalSenderIdentification",
    identification="OriginalDocumentIdentification",
    revision="OriginalDocumentVersion",
    created="OriginalDocumentDateTime",
    series="OriginalTimeSeriesIdentification",
)
_MARKET_DOCUMENT = Layout(
    rules="",
    identification="mRID",
    revision="revisionNumber",
    type="type",
    created="createdDateTime",
    sender="sender_MarketParticipant.mRID",
    sender_role="sender_MarketParticipant.marketRole.type",
    receiver="receiver_MarketParticipant.mRID",
    receiver_role="receiver_MarketParticipant.marketRole.type",
)
_MARKET_SERIES = SeriesLayout(
    "TimeSeries",
    identification="mRID",
    unit="quantity_Measure_Unit.name",
    period="Available_Period",
    interval="timeInterval",
    resolution="resolution",
    point="Point",
    position="position",
    value="quantity",
    blocks=True,
)

_ACKNOWLEDGEMENT = _SCHEDULE._replace(
    rules="acknowledgement",
    revision=None,
    type=None,
    period=None,
    unused=("TimeSeriesRejection", "TimeIntervalError"),
)

_ACTIVATION = _SCHEDULE._replace(
    rules="activation",
    created="CreationDateTime",
    period="ActivationTimeInterval",
    series=(
        SeriesLayout(
            "ActivationTimeSeries",
            identification="AllocationIdentification",
            unit="MeasureUnit",
            placeholder=("BusinessType", "A85", 100),
            originals=_ORIGINALS._replace(series="OriginalAllocationIdentification"),
        ),
        SeriesLayout("ScheduleTimeSeries"),
    ),
    identifiers=Identifiers(
        partners=("ActivationTimeSeries/ResourceProvider",),
        eics=_under("ScheduleTimeSeries", "InParty", "OutParty"),
        resources=("ActivationTimeSeries/ResourceObject",),
    ),
    unused=_under(
        "ActivationTimeSeries", "SendersDocumentDateTime", "SendersTimeSeriesIdentification"
    ),
)

_BESCHAFFUNGSANFORDERUNG = _SCHEDULE._replace(
    rules="beschaffungsanforderung",
    series=(
        SeriesLayout(
            "ScheduleTimeSeries",
            meaning=("BusinessType", "Product", "InArea", "OutArea", "InParty", "OutParty"),
            originals=_ORIGINALS,
        ),
    ),
    identifiers=Identifiers(eics=_under("ScheduleTimeSeries", "InParty", "OutParty")),
    steps=_procurement_steps(
        "Beschaffung energetischer Ausgleich bei Beschaffungsvorbehalt", "Z07"
    ),
)

_BESCHAFFUNGSVORBEHALT = _SCHEDULE._replace(
    rules="beschaffungsvorbehalt",
    series=(
        SeriesLayout(
            "PlannedResourceTimeSeries",
            unit=None,
            value="Status",
            switch=("A21", "A22"),
            meaning=("BusinessType", "AcquiringArea"),
            originals=_ORIGINALS,
        ),
    ),
    steps=_procurement_steps("Übermittlung des Beschaffungsvorbehalts", "Z06"),
)

_KASKADE = _MARKET_DOCUMENT._replace(
    rules="kaskade",
    one_day=False,
    shared_revisions=True,
    series=(_MARKET_SERIES,),
    identifiers=Identifiers(grid_objects=("TimeSeries/ResourceObject",)),
)

_KOSTENBLATT = _SCHEDULE._replace(
    rules="kostenblatt",
    one_day=False,
    series=(
        SeriesLayout(
            "CostTimeSeries",
            blocks=True,
            meaning=("BusinessType", "Direction", "ResourceObject", "ConnectingArea"),
            variants=("Status",),
            originals=_ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=("CostTimeSeries/ResourceProvider",),
        resources=("CostTimeSeries/ResourceObject",),
    ),
)

_NETWORK_CONSTRAINT = _SCHEDULE._replace(
    rules="network_constraint",
    withdrawal="DocStatus",
    series=(
        SeriesLayout(
            "NetworkConstraintTimeSeries",
            meaning=("BusinessType", "Direction", "ResourceObject", "ConnectingArea"),
            originals=_ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=_under(
            "NetworkConstraintTimeSeries", "ResourceProvider", "RequestingGridOperator"
        ),
        grid_objects=_under("NetworkConstraintTimeSeries", "ResourceObject", "GridElement"),
        national_means_resource=True,
    ),
)

_PLANNED_RESOURCE_SCHEDULE = _SCHEDULE._replace(
    rules="planned_resource_schedule",
    series=(
        SeriesLayout(
            "PlannedResourceTimeSeries",
            meaning=(
                "BusinessType",
                "Direction",
                "ResourceObject",
                "ConnectingArea",
                "AcquiringArea",
                "GridElement",
            ),
            variants=("Status", "RequestingGridOperator"),
            placeholder=("DocumentType", "Z09", 999),
            originals=_ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=_under("PlannedResourceTimeSeries", "ResourceProvider", "RequestingGridOperator"),
        resources=("PlannedResourceTimeSeries/ResourceObject",),
        grid_objects=("PlannedResourceTimeSeries/GridElement",),
    ),
)

_CHAIN = ("Betroffene_Netzbetreiber", "Weitere_betroffene_Netzbetreiber")
_UNIT = "SR_Objekt/Enthaltene_TR"
_LOCATION = f"{_UNIT}/Marktlokation"
_COMPENSATION = "Bilanzkreis_Ausgleichsfahrplan_anfNB"
_STAMMDATEN = Layout(
    rules="stammdaten",
    identification="DocumentIdentification",
    revision=None,
    type="DocumentType",
    created="Erstellungszeitpunkt",
    sender="Sender",
    sender_role="Senderrolle",
    receiver="Empfaenger",
    receiver_role="Empfaengerrolle",
    objects=("SR_Objekt", "CR_Objekt", "SG_Objekt"),
    originals=Originals(
        sender="OriginalSender",
        identification="OriginalDokumentID",
        created="OriginalErstellungszeitpunkt",
        first_identification="RefDokumentID",
    ),
    identifiers=Identifiers(
        partners=(
            *_under("SR_Objekt", "Anschluss_Netzbetreiber", "Anweisender_Netzbetreiber", *_CHAIN),
            "SR_Objekt/Einsatzverantwortlicher",
            f"{_UNIT}/Betreiber_TR",
            *_under(_LOCATION, "Lieferant_Marktlokation", "Tranche/Lieferant_Tranche"),
            *_under("CR_Objekt", "Clusternder_Netzbetreiber", *_CHAIN),
            *_under("SG_Objekt", "Anschluss_Netzbetreiber", *_CHAIN),
            f"{_COMPENSATION}/anfordernder_Netzbetreiber/Marktpartner_ID",
        ),
        unchecked_partners=("SR_Objekt/Individuelle_Quote/Quote/Lieferant",),
        eics=(
            "SR_Objekt/Individuelle_Quote/Quote/Bilanzkreis_Ausgleichsfahrplan",
            f"{_UNIT}/Code_Kraftwerk",
            *_under(_LOCATION, "Bilanzkreis_Marktlokation", "Tranche/Bilanzkreis_Tranche"),
            f"{_COMPENSATION}/anfordernder_Netzbetreiber/Bilanzkreis_anfNB",
        ),
        resources=(
            "SR_Objekt",
            "CR_Objekt",
            "SG_Objekt",
            _UNIT,
            f"{_UNIT}/Zuordnung_Speicher",
            *_under(
                "CR_Objekt/Enthaltene_Objektreferenzen",
                "SR_Objekt_Referenz",
                "CR_Objekt_Referenz",
                "SG_Objekt_Referenz",
            ),
            "SG_Objekt/Enthaltene_Objektreferenzen/SR_Objekt_Referenz",
            "Existenzende/Objektreferenz",
            f"{_COMPENSATION}/SR_Objekt_Referenz",
        ),
        market_locations=(_LOCATION, f"{_LOCATION}/Tranche"),
    ),
)

_STATUS_REQUEST = _MARKET_DOCUMENT._replace(
    rules="status_request",
    revision=None,
    objects=("MktActivityRecord",),
    identifiers=Identifiers(unchecked_partners=("MktActivityRecord/MarketParticipant.mRID",)),
)

_UNAVAILABILITY = _MARKET_DOCUMENT._replace(
    rules="unavailability",
    period="unavailability_Time_Period.timeInterval",
    withdrawal="docStatus",
    series=(
        _MARKET_SERIES._replace(
            split_bounds=(
                "start_DateAndOrTime.date",
                "start_DateAndOrTime.time",
                "end_DateAndOrTime.date",
                "end_DateAndOrTime.time",
            ),
            originals=Originals(
                sender="original_sender_MarketParticipant.mRID",
                identification="original_document_mRID",
                revision="original_revisionNumber",
                created="original_createdDateTime",
                series="original_timeseries_mRID",
            ),
        ),
    ),
    identifiers=Identifiers(
        resources=_under(
            "TimeSeries",
            "production_RegisteredResource.mRID",
            "production_RegisteredResource.pSRType.powerSystemResources.mRID",
            "Asset_RegisteredResource/mRID",
        ),
    ),
    unused=("Reason",),
)

LAYOUTS = {
    ACK: _ACKNOWLEDGEMENT,
    "ActivationDocument": _ACTIVATION,
    "Beschaffungsanforderung": _BESCHAFFUNGSANFORDERUNG,
    "Beschaffungsvorbehalt": _BESCHAFFUNGSVORBEHALT,
    "Kaskade": _KASKADE,
    "Kostenblatt": _KOSTENBLATT,
    "NetworkConstraintDocument": _NETWORK_CONSTRAINT,
    "PlannedResourceScheduleDocument": _PLANNED_RESOURCE_SCHEDULE,
    "Stammdaten": _STAMMDATEN,
    "StatusRequest_MarketDocument": _STATUS_REQUEST,
    "Unavailability_MarketDocument": _UNAVAILABILITY,
}
