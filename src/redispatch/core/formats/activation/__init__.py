"""The ActivationDocument: a call-off (Abruf) for one resource and day, or the answer to it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from lxml import etree

from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.document.layout import (
    DATA_PROVIDER,
    RESOURCE_PROVIDER,
    Identifiers,
    Measure,
    Placeholder,
    under,
)
from redispatch.core.formats import Format, History, families
from redispatch.core.formats.families import (
    SETPOINT_DIRECTIONS,
    different_areas,
    first_sender,
)
from redispatch.core.language import tr, translatable
from redispatch.core.rules import (
    header,
    identifiers,
    loose_values,
    master_data,
    positions,
    quantities,
    times,
)
from redispatch.core.rules.resource_use import Flow, Instruction, ResourceUse
from redispatch.core.rules.rule import (
    ERROR,
    WARNING,
    DocumentRule,
    Fault,
    Faults,
    at,
    rule,
    series_named,
    the_root,
)
from redispatch.core.rules.series import (
    originals_only_forwarded,
    originals_together,
    repeated_identifications,
    repeats,
    unique_id,
)
from redispatch.core.wording import listing, quote

ORDER, RESPONSE, REDUCTION = "A96", "A41", "A42"
DELTA, SETPOINT, LOWERED = "A46", "A85", "A44"
ORDERED, FOR_INFORMATION = "A10", "A07"
# What a series of an answer has in common with the one that it answers.
NATURE = ("Direction", "BusinessType", "MeasureUnit")
ANSWERS = (RESPONSE, REDUCTION)
ORDER_REFERENCE = ("OrderIdentification", "OrderIdentificationVersion")

_NEWEST = families.SCHEDULE_LAYOUT._replace(
    name="ActivationDocument",
    created="CreationDateTime",
    period="ActivationTimeInterval",
    ignores_past=True,
    for_information=("Status", FOR_INFORMATION),
    series=(
        families.RESOURCE_SERIES._replace(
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
            originals=families.ORIGINALS._replace(series="OriginalAllocationIdentification"),
        ),
        families.SCHEDULE_SERIES._replace(element="ScheduleTimeSeries"),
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
        Measure(translatable("balancing compensation"), None, {"BusinessType": ("Z07",)}),
        Measure(
            translatable("what can be done"),
            None,
            {"DocumentType": ANSWERS, "BusinessType": (SETPOINT,)},
            families.SETPOINT_DIRECTIONS,
        ),
        Measure(translatable("what can be done"), None, {"DocumentType": ANSWERS}),
        Measure(
            translatable("setpoint"),
            "levels",
            {"BusinessType": (SETPOINT,)},
            families.SETPOINT_DIRECTIONS,
        ),
        Measure(translatable("call-off"), "energy"),
    ),
    answers=ANSWERS,
)
_CALL_OFFS, _SCHEDULES = _NEWEST.series
_WHOLE_PERCENT = _NEWEST._replace(series=(_CALL_OFFS._replace(percent_decimals=0), _SCHEDULES))
_WITHOUT_SCHEDULES = _NEWEST._replace(
    series=_WHOLE_PERCENT.series[:1], identifiers=_NEWEST.identifiers._replace(eics=())
)
LAYOUT = _NEWEST._replace(until={"1.0a": _WITHOUT_SCHEDULES, "1.1c": _WHOLE_PERCENT})


call_offs = series_named("ActivationTimeSeries")
schedules = series_named("ScheduleTimeSeries")


def lenient_in_the_past(rules: Sequence[DocumentRule]) -> list[DocumentRule]:
    """These rules on quantities without the past, and one warning for what they find there.

    The receiver is told to ignore the values of past quarter hours, so those reject no document.
    """

    @rule("activation.past-value", WARNING, the_root)
    def past_value(_: Node, document: Document) -> Faults:
        """A quarter hour that had ended at the creation time has a proper value too, although
        the receiver ignores it."""
        if document.created <= document.period.start:
            return
        for strict in rules:
            if strict.in_version(document.schema.version):
                for fault in _faults(strict, document, in_the_past=True):
                    remark = tr("the receiver ignores this past quarter hour")
                    message = f"{fault.message}; {remark}"
                    yield fault._replace(message=message, kind=strict.statement.id)

    lenient = [
        strict._replace(check=partial(_faults, strict, in_the_past=False)) for strict in rules
    ]
    return [*lenient, past_value]


def _faults(strict: DocumentRule, document: Document, *, in_the_past: bool) -> Faults:
    """What a rule on quantities finds, either in the past quarter hours or in the others."""
    faults = list(strict.check(document))
    if not faults:
        return
    past_points = set(_past_points(document))
    for fault in faults:
        is_past = fault.node.element.getparent() in past_points
        if is_past == in_the_past:
            yield fault


def _past_points(document: Document) -> Iterator[etree._Element]:
    """The points that had ended when the document was made. They are past whenever it arrives."""
    for series in document.series:
        with suppress(Unreadable):
            steps_over = (document.created - series.span.start) // series.step
            if steps_over <= 0:
                continue
            for point in series.period.findall(series.layout.point):
                with suppress(Unreadable):
                    if series.position(point) <= steps_over:
                        yield point.element


def _idle_quantities(series: Series, document: Document, business_type: str) -> Iterator[Node]:
    """In an order of this kind, the quantities of the quarter hours with no reason code."""
    if document.type == ORDER and series["BusinessType"].code == business_type:
        for point in series.period.findall(series.layout.point):
            with suppress(Unreadable):
                if point["Qty"].code and not point.has("Reason"):
                    yield point["Qty"]


@rule("activation.idle-delta", ERROR, call_offs)
def idle_delta(series: Series, document: Document) -> Faults:
    """In a delta order, a quarter hour with no reason code has Qty 0."""
    for node in _idle_quantities(series, document, DELTA):
        if node.number != 0:
            yield _lacks_reason(series, node, idle=0)


@rule("activation.idle-setpoint", WARNING, call_offs)
def idle_setpoint(series: Series, document: Document) -> Faults:
    """In a setpoint order in percent, a quarter hour with no reason code has Qty 100."""
    for node in _idle_quantities(series, document, SETPOINT):
        if series.unit == "P1" and node.number != 100:
            yield _lacks_reason(series, node, idle=100)


def _lacks_reason(series: Series, node: Node, idle: int) -> Fault:
    """The fault of a quantity without a reason code that is not the `idle` one."""
    message = tr(
        "{series} has Qty {value} and no Reason; expected {idle}, "
        "or the reason code Z05, Z09 or Z10 for a call-off",
        series=series.title,
        value=quote(node.code),
        idle=idle,
    )
    return Fault(node, message)


@rule(
    "activation.order-reason", WARNING, at("ActivationTimeSeries/Period/Interval/Reason/ReasonCode")
)
def order_reason(node: Node, document: Document) -> Faults:
    """A44 appears in answers only."""
    if node.code == LOWERED and document.type == ORDER:
        message = tr("{code} belongs in an answer; an order uses Z05, Z09 or Z10", code=node.label)
        yield Fault(node, message)


def names_no_order(*types: str) -> DocumentRule:
    """The rule that documents of these types refer to no order."""

    @rule("activation.order-reference", ERROR, at(*ORDER_REFERENCE))
    def check(node: Node, document: Document) -> Faults:
        """An order refers to no order. Up to 1.0a, neither does a tender reduction."""
        if document.type in types:
            answers = ", ".join(answer for answer in ANSWERS if answer not in types)
            message = tr(
                "{element} belongs in an answer ({answers}), not in type {type}",
                element=node.name,
                answers=answers,
                type=document.root["DocumentType"].label,
            )
            yield Fault(node, message)

    return check


def names_its_order(*types: str) -> DocumentRule:
    """The rule that answers of these types name their order."""

    @rule("activation.answer-reference", WARNING, the_root)
    def check(root: Node, document: Document) -> Faults:
        """An answer names its order and revision. Up to 1.1a, a tender reduction need not."""
        missing = [name for name in ORDER_REFERENCE if not root.has(name)]
        if missing and document.type in types:
            message = tr(
                "the answer lacks {elements}; it should name the order", elements=listing(missing)
            )
            yield Fault(root, message)

    return check


@rule("activation.one-resource", ERROR, call_offs)
def one_resource(series: Series, document: Document) -> Faults:
    """All call-off series are for one resource."""
    first = document.series[0]["ResourceObject"]
    node = series["ResourceObject"]
    if node.text != first.text:
        message = tr(
            "{series} is for {resource}, the one before for {other_resource}; "
            "a document concerns a single resource",
            series=series.title,
            resource=quote(node.text),
            other_resource=quote(first.text),
        )
        yield Fault(node, message)


@rule("activation.directions", WARNING, the_root)
def directions(_: Node, document: Document) -> Faults:
    """Two call-off series differ in Direction."""
    for series, first in repeats(call_offs(document), lambda series: series["Direction"].code):
        node = series["Direction"]
        label = node.label
        if series["BusinessType"].code == SETPOINT and node.code in SETPOINT_DIRECTIONS:
            label = f"{node.code} ({tr(SETPOINT_DIRECTIONS[node.code])})"
        message = tr(
            "{series} has Direction {direction}, like {other_series}; "
            "expected one series for each direction",
            series=series.title,
            direction=label,
            other_series=first.title,
        )
        yield Fault(node, message)


@rule("activation.percent-setpoint", ERROR, call_offs)
def percent_setpoint(series: Series, _: Document) -> Faults:
    """Only a setpoint is given in percent."""
    if series.unit == "P1" and series["BusinessType"].code != SETPOINT:
        message = tr(
            "{series} is a delta in percent; expected MAW, or a setpoint (A85)", series=series.title
        )
        yield Fault(series["MeasureUnit"], message)


@rule("activation.provider", WARNING, call_offs)
def provider(series: Series, document: Document) -> Faults:
    """ResourceProvider is the sender, or after forwarding the original sender."""
    node = series.find("ResourceProvider")
    sender = first_sender(series, document)
    if node is None or sender is None:
        return
    if node.text != sender.text:
        message = tr(
            "{series} has ResourceProvider {provider}; "
            "this version expects the {element}, {sender}",
            series=series.title,
            provider=quote(node.text),
            element=sender.name,
            sender=quote(sender.text),
        )
        yield Fault(node, message)


@rule("activation.schedule-area", ERROR, schedules)
def schedule_area(series: Series, _: Document) -> Faults:
    """In a schedule, InArea equals OutArea."""
    return different_areas(series)


@rule("activation.schedule-id", WARNING, the_root)
def schedule_id(_: Node, document: Document) -> Faults:
    """No two schedules have one identification."""
    return repeated_identifications(schedules(document))


_ON_QUANTITIES = (
    quantities.megawatts.as_warning().versions(until="1.1"),
    quantities.percent_whole.as_warning().versions(until="1.1"),
    quantities.megawatts.versions(since="1.1a", until="1.1c"),
    quantities.percent_whole.versions(since="1.1a", until="1.1c"),
    quantities.percent_range.versions(since="1.1a", elsewhere=WARNING),
    idle_delta.versions(since="1.1a", elsewhere=WARNING),
)
RULES = (
    header.version_in_force,
    header.acknowledged_route.versions(since="1.1e"),
    header.unused.versions(since="1.1a"),
    # What the informational schemas, up to 1.1, do not state.
    identifiers.partner.versions(since="1.1a", elsewhere=WARNING),
    positions.every_quarter_hour.versions(since="1.1a", elsewhere=WARNING),
    unique_id.versions(since="1.1a", elsewhere=WARNING),
    # What only the informational schemas need.
    loose_values.utc.versions(until="1.1"),
    loose_values.years.versions(until="1.1"),
    positions.last_position.versions(until="1.1"),
    positions.repeated_position.versions(until="1.1"),
    # Identifiers and times. Up to 1.0a, a series may start late.
    identifiers.partner_check_digit,
    identifiers.eic.versions(since="1.1"),
    identifiers.resource,
    times.interval,
    times.delivery_day,
    times.series_start.versions(until="1.0a"),
    times.late_start.versions(until="1.0a"),
    times.series_end.versions(until="1.0a"),
    times.whole_period.versions(since="1.1"),
    # Orders and answers.
    names_no_order(ORDER, REDUCTION).versions(until="1.0a"),
    names_no_order(ORDER).versions(since="1.1"),
    names_its_order(RESPONSE).versions(until="1.1a"),
    names_its_order(RESPONSE, REDUCTION).versions(since="1.1c"),
    one_resource,
    directions,
    # What only 1.1a states.
    percent_setpoint.versions(since="1.1a", until="1.1a").carried_over(),
    provider.versions(since="1.1a", until="1.1a"),
    originals_together.versions(since="1.1a", until="1.1a"),
    originals_only_forwarded.versions(since="1.1c"),
    # The values and the reasons of the quarter hours.
    *lenient_in_the_past(_ON_QUANTITIES),
    quantities.percent_decimals.versions(since="1.1e"),
    idle_setpoint,
    order_reason,
    # The schedules.
    schedule_area.as_warning().versions(since="1.1", until="1.1"),
    schedule_area.versions(since="1.1a"),
    schedule_id.versions(since="1.1"),
)


def _flow(call_off: Series, _: Document) -> Flow:
    if call_off["BusinessType"].code == SETPOINT:
        return families.setpoint_flow(call_off)
    return Flow.CHANGE


def _instruction(call_off: Series, document: Document) -> Instruction | None:
    """What the provider is told to do, directly or through the data provider.

    Grid operators, suppliers and balance groups may hear of a call-off in another form.
    """
    is_order = document.type == ORDER and call_off["Status"].code == ORDERED
    if not is_order or document.header.receiver.role not in (RESOURCE_PROVIDER, DATA_PROVIDER):
        return None
    if call_off["BusinessType"].code == SETPOINT:
        return Instruction.SETPOINT
    return Instruction.DELTA


_RESOURCE_USE = ResourceUse(
    rules=(
        *master_data.IDENTITY,
        master_data.sender,
        master_data.provider,
        master_data.power,
        master_data.call_off,
        master_data.level,
    ),
    selects=lambda series: series.name == _CALL_OFFS.element,
    flow=_flow,
    instruction=_instruction,
    operator_provides=True,
    past_is_fixed=True,
)


def _history() -> History:
    """Load the history rules, which a check of one file does not need."""
    from redispatch.core.formats.activation.history import HISTORY

    return HISTORY


FORMAT = Format(layout=LAYOUT, rules=RULES, history=_history, resource_use=_RESOURCE_USE)
