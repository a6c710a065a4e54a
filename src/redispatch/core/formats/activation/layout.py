"""The ActivationDocument: a call-off (Abruf) for one resource and day, or the answer to it."""

from redispatch.core.document.layout import Identifiers, Measure, Placeholder, under
from redispatch.core.formats.families import schedule

ORDER, RESPONSE, REDUCTION = "A96", "A41", "A42"
DELTA, SETPOINT, LOWERED = "A46", "A85", "A44"
ORDERED, FOR_INFORMATION = "A10", "A07"
# What a series of an answer has in common with the one that it answers.
NATURE = ("Direction", "BusinessType", "MeasureUnit")
ANSWERS = (RESPONSE, REDUCTION)
ORDER_REFERENCE = ("OrderIdentification", "OrderIdentificationVersion")

_NEWEST = schedule.LAYOUT._replace(
    name="ActivationDocument",
    created="CreationDateTime",
    period="ActivationTimeInterval",
    ignores_past=True,
    for_information=("Status", FOR_INFORMATION),
    series=(
        schedule.RESOURCE_SERIES._replace(
            element="ActivationTimeSeries",
            identification="AllocationIdentification",
            unit="MeasureUnit",
            reason="Reason/ReasonCode",
            variants=("Status",),
            placeholders=(
                Placeholder(100, (("BusinessType", SETPOINT),)),
                # BDEW also says that an order has 0 where it has no reason code and no measure.
                Placeholder(0, (("BusinessType", SETPOINT), ("DocumentType", ORDER))),
            ),
            originals=schedule.ORIGINALS._replace(series="OriginalAllocationIdentification"),
        ),
        schedule.SERIES._replace(element="ScheduleTimeSeries"),
    ),
    identifiers=Identifiers(
        partners=("ActivationTimeSeries/ResourceProvider",),
        eics=under("ScheduleTimeSeries", "InParty", "OutParty"),
        resources=("ActivationTimeSeries/ResourceObject",),
        not_technical=("ActivationTimeSeries/ResourceObject",),
    ),
    unused=under(
        "ActivationTimeSeries", "SendersDocumentDateTime", "SendersTimeSeriesIdentification"
    ),
    measures=(
        Measure("balancing compensation", None, {"BusinessType": ("Z07",)}),
        Measure(
            "what can be done",
            None,
            {"DocumentType": ANSWERS, "BusinessType": (SETPOINT,)},
            schedule.SETPOINT_DIRECTIONS,
        ),
        Measure("what can be done", None, {"DocumentType": ANSWERS}),
        Measure("setpoint", "levels", {"BusinessType": (SETPOINT,)}, schedule.SETPOINT_DIRECTIONS),
        Measure("call-off", "energy"),
    ),
    answers=ANSWERS,
)
_CALL_OFFS, _SCHEDULES = _NEWEST.series
_WHOLE_PERCENT = _NEWEST._replace(series=(_CALL_OFFS._replace(percent_decimals=0), _SCHEDULES))
_WITHOUT_SCHEDULES = _NEWEST._replace(
    series=_WHOLE_PERCENT.series[:1], identifiers=_NEWEST.identifiers._replace(eics=())
)
LAYOUT = _NEWEST._replace(until={"1.0a": _WITHOUT_SCHEDULES, "1.1c": _WHOLE_PERCENT})
