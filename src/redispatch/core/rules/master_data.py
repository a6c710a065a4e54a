"""The rules that hold a series against the master data of its resource.

All are warnings, since our master data may be older than the sender's. Where the data change
within a series, a value is held against those of its own time, and any other field may agree
with those of any time. What the data do not give is not checked.
"""

from collections.abc import Callable
from decimal import Decimal
from typing import TYPE_CHECKING

from redispatch.core.curves import without_trailing_zeros
from redispatch.core.days import local_range, local_time
from redispatch.core.document import Series
from redispatch.core.document.layout import RESOURCE_PROVIDER
from redispatch.core.document.node import value_type
from redispatch.core.language import in_prose, tr, translatable
from redispatch.core.report import Report, Severity
from redispatch.core.rules.resource_use import (
    Flow,
    Instruction,
    MasterDataRule,
    Subject,
    TimedValue,
    meant_values,
)
from redispatch.core.rules.rule import WARNING, Fault, Faults, Rule, stated_by
from redispatch.core.wording import listing, quote

if TYPE_CHECKING:
    from redispatch.core.resources.announcement import Levels
    from redispatch.core.resources.register import Resource

# A turbine in a gale, or a gas turbine in frost, gives somewhat more than its rated power.
TOLERANCE_PERCENT = 10
# The last decimal of a power, in MW.
_KILOWATT = Decimal("0.001")
# How far a setpoint may miss a level that is given in the other unit, in per cent of rated power.
_CONVERSION_SLACK = Decimal("0.5")
_MEGAWATT, _PERCENT = "MAW", "P1"


def needs_master_data(rule_id: str) -> bool:
    """Whether this is one of the rules that hold a document against master data."""
    return rule_id.startswith("master-data.")


def held_strictly(report: Report) -> Report:
    """The report on a document of our own making, in which these warnings count as errors."""
    findings = []
    for finding in report.findings:
        if needs_master_data(finding.rule):
            findings.append(finding._replace(severity=Severity.ERROR))
        else:
            findings.append(finding)
    return report._replace(findings=findings)


def _master_data_rule(rule_id: str) -> Callable[[Callable[[Subject], Faults]], MasterDataRule]:
    return lambda check: Rule(stated_by(check, rule_id, WARNING), check)


@_master_data_rule("master-data.unknown")
def unknown(subject: Subject) -> Faults:
    """The master data know the resource."""
    for node, code, states in subject.mentions:
        if not states and not subject.register.states(code):
            message = tr("the resource {resource} is not in the master data", resource=quote(code))
            yield Fault(node, message, code)


@_master_data_rule("master-data.existence")
def existence(subject: Subject) -> Faults:
    """The resource exists at some time of the series."""
    for node, code, states in subject.mentions:
        if states:
            continue
        life = [state.span for state in subject.register.states(code)]
        ends = [span.end for span in life if span.end <= subject.span.start]
        when = local_range(subject.span)
        if ends:
            end = local_time(ends[-1])
            message = tr(
                "{resource} does not exist on {time}; by the master data, it ends at {end}",
                resource=code,
                time=when,
                end=end,
            )
            yield Fault(node, message, code)
        elif life:
            start = local_time(life[0].start)
            message = tr(
                "{resource} does not exist on {time}; by the master data, it begins at {start}",
                resource=code,
                time=when,
                start=start,
            )
            yield Fault(node, message, code)


@_master_data_rule("master-data.power")
def power(subject: Subject) -> Faults:
    """No power lies more than 10 % above the resource's net rated power."""
    series = subject.series
    flow = subject.use.flow(series, subject.document)
    if flow is None or series.unit != _MEGAWATT:
        return
    ratings = [_rating(state.resource, flow) for state in subject.states]
    limits = [_tolerated(rating) for rating in ratings if rating is not None]
    if not limits or not series.has_value_above(min(limits)):
        return
    for point, resources in meant_values(subject):
        ratings = [_rating(resource, flow) for resource in resources]
        known = [rating for rating in ratings if rating is not None]
        if len(known) == len(ratings) and point.value > _tolerated(max(known)):
            yield Fault(point.node, _excess(subject, point, flow, max(known)), subject.code)


def _rating(resource: "Resource", flow: Flow) -> Decimal | None:
    """The rated power that bounds this flow, in MW, if the master data give it."""
    if flow is Flow.PRODUCTION:
        return resource.production
    if flow is Flow.CONSUMPTION:
        return resource.consumption
    if resource.production is None or resource.intake is None:
        return None
    if flow is Flow.EITHER:
        return max(resource.production, resource.intake)
    return resource.production + resource.intake


def _tolerated(rating: Decimal) -> Decimal:
    """The highest value that passes. The kilowatt is for the rounding in a very small plant."""
    return rating + max(rating * TOLERANCE_PERCENT / 100, _KILOWATT)


def _excess(subject: Subject, point: TimedValue, flow: Flow, rating: Decimal) -> str:
    """The message on a power that lies too far above the rated one."""
    if flow is Flow.CONSUMPTION:
        message = translatable(
            "{series} has {power} MW at {time}, "
            "more than {tolerance} % above the {rating} MW that {resource} is rated to consume"
        )
    elif flow is Flow.PRODUCTION:
        message = translatable(
            "{series} has {power} MW at {time}, "
            "more than {tolerance} % above the {rating} MW that {resource} is rated to produce"
        )
    else:
        message = translatable(
            "{series} has {power} MW at {time}, more than {tolerance} % above the {rating} MW that"
            " the rated power of {resource} allows"
        )
    return tr(
        message,
        series=subject.series.title,
        power=without_trailing_zeros(point.value),
        time=local_time(point.span.start),
        tolerance=TOLERANCE_PERCENT,
        rating=without_trailing_zeros(rating),
        resource=subject.code,
    )


@_master_data_rule("master-data.area")
def area(subject: Subject) -> Faults:
    """The control area is the resource's Regelzone."""
    node = subject.series.find(subject.use.area)
    areas = [state.resource.area for state in subject.states]
    if node is None or node.code in areas:
        return
    if not areas or None in areas:  # the master data do not say it for all the time
        return
    due = areas[-1] or ""
    declared = value_type(node.declaration)
    # Not every format has a code for the railway grid.
    if declared and declared.accepts(due):
        message = tr(
            "{series} has the control area {area}, but by the master data {resource} lies in {due}",
            series=subject.series.title,
            area=node.label,
            resource=subject.code,
            due=declared.label(due),
        )
        yield Fault(node, message, subject.code)


def _other_provider(subject: Subject, party_id: str | None) -> str | None:
    """The Einsatzverantwortlicher, if the data name one for all the time, and never this party."""
    due = None
    for state in subject.states:
        responsible = state.resource.provider
        if responsible is None or responsible.id == party_id:
            return None
        due = responsible.id
    return due


@_master_data_rule("master-data.sender")
def sender(subject: Subject) -> Faults:
    """A resource provider sends documents only for resources whose Einsatzverantwortlicher it
    is."""
    document = subject.document
    party = document.header.sender
    if party.role != RESOURCE_PROVIDER:
        return
    if due := _other_provider(subject, party.id):
        message = tr(
            "the sender is {sender}, "
            "but by the master data the Einsatzverantwortlicher of {resource} is {due}",
            sender=party.id,
            resource=subject.code,
            due=due,
        )
        yield Fault(subject.mentions[0].node, message, subject.code)


@_master_data_rule("master-data.provider")
def provider(subject: Subject) -> Faults:
    """The ResourceProvider is the resource's Einsatzverantwortlicher, or in a call-off its grid
    operator."""
    node = subject.series.find("ResourceProvider")
    if node is None:
        return
    named = node.code
    due = _other_provider(subject, named)
    if due is None:
        return
    party = subject.document.header.sender
    if party.role == RESOURCE_PROVIDER and party.id == named:
        return  # the rule on the sender says so
    is_operator = any(named in state.resource.operators for state in subject.states)
    if not (is_operator and subject.use.operator_provides):
        message = tr(
            "{series} has the ResourceProvider {provider}, "
            "but by the master data the Einsatzverantwortlicher of {resource} is {due}",
            series=subject.series.title,
            provider=quote(named),
            resource=subject.code,
            due=due,
        )
        yield Fault(node, message, subject.code)


@_master_data_rule("master-data.call-off")
def call_off(subject: Subject) -> Faults:
    """An order is a delta or a setpoint, as the resource's Abrufart_Aufforderungsfall says."""
    series, code = subject.series, subject.code
    instruction = subject.use.instruction(series, subject.document)
    takes_setpoints = {state.resource.takes_setpoints for state in subject.states}
    if instruction is Instruction.DELTA and takes_setpoints == {True}:
        message = tr(
            "{series} is a delta, but by the master data {resource} takes setpoints",
            series=series.title,
            resource=code,
        )
        yield Fault(series["BusinessType"], message)
    elif instruction is Instruction.SETPOINT and takes_setpoints == {False}:
        message = tr(
            "{series} is a setpoint, but by the master data {resource} takes deltas",
            series=series.title,
            resource=code,
        )
        yield Fault(series["BusinessType"], message)


@_master_data_rule("master-data.level")
def level(subject: Subject) -> Faults:
    """An ordered setpoint is one of the levels in the resource's Steuerbarkeit."""
    series = subject.series
    if subject.use.instruction(series, subject.document) is not Instruction.SETPOINT:
        return
    if not any(state.resource.levels for state in subject.states):
        return
    flow = subject.use.flow(series, subject.document)
    for point, resources in meant_values(subject):
        levels = resources[-1].levels
        if flow is None or levels is None:
            continue
        if not any(_can_take(resource, point.value, series, flow) for resource in resources):
            yield Fault(point.node, _missed_level(subject, point, levels))


def _can_take(resource: "Resource", setpoint: Decimal, series: Series, flow: Flow) -> bool:
    """Whether the setpoint is a level of the resource, or the data cannot tell."""
    levels = resource.levels
    if levels is None or resource.takes_setpoints is False:
        return True
    is_percent = series.unit == _PERCENT
    rating = _rating(resource, flow)
    # Any plant can be left to run in full.
    full = Decimal(100) if is_percent else rating
    if setpoint == full:
        return True
    if is_percent == levels.in_percent:
        # Older versions have whole percentages, in which 33.333 is 33.
        decimals = series.layout.percent_decimals if is_percent else 3
        return _is_level(setpoint, levels, slack=Decimal("0.5").scaleb(-decimals))
    # Even steps in one unit seldom fall on round numbers in the other.
    if not rating or levels.step:
        return True
    if is_percent:
        return _is_level(setpoint * rating / 100, levels, slack=_CONVERSION_SLACK * rating / 100)
    slack = max(_CONVERSION_SLACK, _KILOWATT / rating * 100)
    return _is_level(setpoint / rating * 100, levels, slack)


def _is_level(setpoint: Decimal, levels: "Levels", slack: Decimal) -> bool:
    candidates = list(levels.values)
    if levels.step:
        lowest, highest = levels.values
        nearest = lowest + round((setpoint - lowest) / levels.step) * levels.step
        # The steps describe the plant while it runs, and it may be stopped too.
        candidates += [min(max(nearest, lowest), highest), Decimal(0)]
    return any(abs(setpoint - candidate) <= slack for candidate in candidates)


def _missed_level(subject: Subject, point: TimedValue, levels: "Levels") -> str:
    """The message on a setpoint that is none of the resource's levels."""
    setpoint, time = without_trailing_zeros(point.value), local_time(point.span.start)
    unit = "%" if subject.series.unit == _PERCENT else "MW"
    level_unit = "%" if levels.in_percent else "MW"
    values = [without_trailing_zeros(value) for value in levels.values]
    if levels.step:
        return tr(
            "{series} sets {setpoint} {unit} at {time}, but by the master data {resource} takes "
            "{lowest} to {highest} {level_unit} in steps of {step}",
            series=subject.series.title,
            setpoint=setpoint,
            unit=unit,
            time=time,
            resource=subject.code,
            lowest=values[0],
            highest=values[-1],
            level_unit=level_unit,
            step=without_trailing_zeros(levels.step),
        )
    return tr(
        "{series} sets {setpoint} {unit} at {time}, "
        "but by the master data {resource} takes only {levels} {level_unit}",
        series=subject.series.title,
        setpoint=setpoint,
        unit=unit,
        time=time,
        resource=subject.code,
        levels=listing(map(in_prose, values), "or"),
        level_unit=level_unit,
    )


# What holds wherever a series names a resource.
IDENTITY = (unknown, existence, area)
