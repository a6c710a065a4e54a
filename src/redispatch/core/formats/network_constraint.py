"""The NetworkConstraintDocument: one restriction with its sensitivities, or a withdrawal."""

import re

from redispatch.core.days import QUARTER_HOUR
from redispatch.core.document import Document, Node, Series
from redispatch.core.document.layout import Identifiers, under
from redispatch.core.formats import Format, History, families
from redispatch.core.formats.families import first_sender
from redispatch.core.language import tr, translatable
from redispatch.core.rules import header, identifiers, loose_values, master_data, positions, times
from redispatch.core.rules.quantities import (
    EXPECTED_MEGAWATTS,
    MEGAWATTS,
    values_unlike,
    wrong_quantity,
)
from redispatch.core.rules.resource_use import ResourceUse
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule, the_root
from redispatch.core.rules.series import (
    originals_only_forwarded,
    repeats,
    unique_id,
    unique_meaning,
)
from redispatch.core.wording import listing, quote

POWER_CHANGE = "A77"
SENSITIVITY = "B59"
_UNITS = {POWER_CHANGE: "MAW", SENSITIVITY: "C62"}
_RESOURCE_CODE = "[ABC][A-Z0-9]{9}[0-9]"
# For each unit, the pattern of a quantity and the sentence that describes it.
_SPELLINGS = {
    "C62": (
        r"1(?:\.0{1,3})?|0|0?\.[0-9]{1,3}",
        translatable("expected a share from 0 to 1, with no sign and at most three decimals"),
    ),
    "MAW": (MEGAWATTS, EXPECTED_MEGAWATTS),
}

_NEWEST = families.SCHEDULE_LAYOUT._replace(
    name="NetworkConstraintDocument",
    withdrawal="DocStatus",
    series=(
        families.RESOURCE_SERIES._replace(
            element="NetworkConstraintTimeSeries",
            meaning=("BusinessType", "Direction", "ResourceObject", "ConnectingArea"),
            originals=families.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(
        partners=under("NetworkConstraintTimeSeries", "ResourceProvider", "RequestingGridOperator"),
        grid_objects=under("NetworkConstraintTimeSeries", "ResourceObject", "GridElement"),
        not_technical=("NetworkConstraintTimeSeries/ResourceObject",),
        national_means_resource=True,
    ),
)
# In 1.0, equipment may have the national coding scheme too.
_FIRST = _NEWEST._replace(
    withdrawal=None, identifiers=_NEWEST.identifiers._replace(national_means_resource=False)
)
LAYOUT = _NEWEST._replace(until={"1.0": _FIRST})


# Other formats catch a series that is too long by its start and its end. From 1.1b on, those are
# only warnings here, so this adds to the shared rule of the same id.
@rule("time.positions", ERROR, times.irregular_series)
def fits_the_day(series: Series, document: Document) -> Faults:
    """Positions run from 1 to the number of quarter hours in the interval: 92, 96 or 100 a day."""
    span = series.forward_span
    day = document.delivery_day
    most = (day.end - day.start) // QUARTER_HOUR
    quarter_hours, rest = divmod(span.end - span.start, QUARTER_HOUR)
    if rest or quarter_hours > most:
        message = tr(
            "{series} covers {span}; expected whole quarter hours, {most} at most",
            series=series.title,
            span=span,
            most=most,
        )
        yield Fault(series.interval, message, "length")


def _of_type(document: Document, business_type: str) -> list[Series]:
    return [series for series in document.series if series["BusinessType"].code == business_type]


@rule("constraint.composition", ERROR, the_root)
def composition(root: Node, document: Document) -> Faults:
    """There is a power change (A77) in one or both directions, and a sensitivity (B59) or more."""
    if document.withdrawal and len(document.series) < 2:  # in 1.1, a withdrawal keeps its series
        return
    changes = _of_type(document, POWER_CHANGE)
    if not 1 <= len(changes) <= 2:
        message = tr(
            "there are {count} series of power change (A77); expected 1 or 2", count=len(changes)
        )
        yield Fault(root, message)
    else:
        for series, first in repeats(changes, lambda series: series["Direction"].code):
            message = tr(
                "{series} changes the power in the same direction as {other_series}; "
                "expected one A01 and one A02",
                series=series.title,
                other_series=first.title,
            )
            yield Fault(series["Direction"], message)
    if not _of_type(document, SENSITIVITY):
        yield Fault(root, tr("there is no series of sensitivity (B59); expected at least one"))


@rule("constraint.withdrawal", ERROR, the_root)
def withdrawal(_: Node, document: Document) -> Faults:
    """With two or more series there is no DocStatus."""
    if document.withdrawal and len(document.series) > 1:
        yield header.withdrawal_fault(document, document.withdrawal)


@rule("constraint.empty-withdrawal", WARNING, the_root)
def empty_withdrawal(_: Node, document: Document) -> Faults:
    """A withdrawal has not even one series."""
    if document.withdrawal and len(document.series) == 1:
        yield header.withdrawal_fault(document, document.withdrawal)


@rule("constraint.equipment", WARNING, the_root)
def equipment(_: Node, document: Document) -> Faults:
    """The power changes name one piece of equipment, and each sensitivity's GridElement is that."""
    changes = _of_type(document, POWER_CHANGE)
    if not changes:
        return
    # Names are compared in lower case, because a UUID is the same in either.
    names = [series["ResourceObject"].text for series in changes]
    for series, name in zip(changes, names, strict=True):
        if name.lower() != names[0].lower():
            message = tr(
                "{series} is for {equipment}, {other_series} for {other_equipment}; "
                "expected one restriction a document",
                series=series.title,
                equipment=quote(name),
                other_series=changes[0].title,
                other_equipment=quote(names[0]),
            )
            yield Fault(series["ResourceObject"], message)

    known = {name.lower() for name in names}
    expected = listing(map(quote, sorted(set(names))[:2]), "or")
    for series in _of_type(document, SENSITIVITY):
        node = series.find("GridElement")
        if node is None:
            message = tr(
                "{series} has no GridElement; expected {due}", series=series.title, due=expected
            )
            yield Fault(series, message)
        elif node.text.lower() not in known:
            message = tr(
                "{series} has GridElement {value}; expected {due}",
                series=series.title,
                value=quote(node.text),
                due=expected,
            )
            yield Fault(node, message)


@rule("constraint.resource", ERROR, every_series)
def resource(series: Series, _: Document) -> Faults:
    """A sensitivity is that of a resource code beginning with A, B or C."""
    node = series["ResourceObject"]
    if series["BusinessType"].code == SENSITIVITY and not re.fullmatch(_RESOURCE_CODE, node.text):
        message = tr(
            "{series} is the sensitivity of {value}; expected a resource code such as C0000000011",
            series=series.title,
            value=quote(node.text),
        )
        yield Fault(node, message)


@rule("constraint.provider", WARNING, every_series)
def provider(series: Series, document: Document) -> Faults:
    """The ResourceProvider of a power change is the sender, or the original's if forwarded."""
    node = series.find("ResourceProvider")
    sender = first_sender(series, document)
    if node is None or sender is None:
        return
    if series["BusinessType"].code == POWER_CHANGE and node.text != sender.text:
        message = tr(
            "{series} has ResourceProvider {provider}; expected {sender}, as in {element}",
            series=series.title,
            provider=node.text,
            sender=sender.text,
            element=sender.name,
        )
        yield Fault(node, message)


@rule("constraint.unit", WARNING, every_series)
def unit(series: Series, _: Document) -> Faults:
    """A power change is in MAW, a sensitivity in C62."""
    business_type = series["BusinessType"]
    node = series["MeasurementUnit"]
    due = _UNITS.get(business_type.code, node.code)
    if node.code != due:
        message = tr(
            "{series} is {business_type} in {unit}; expected {due}",
            series=series.title,
            business_type=business_type.label,
            unit=node.label,
            due=due,
        )
        yield Fault(node, message)


@rule("constraint.quantity", ERROR, every_series)
def quantity(series: Series, _: Document) -> Faults:
    """Qty lies from 0 to 1 in C62 and up to 999999.999 in MAW, unsigned, with up to three
    decimals."""
    if series.unit in _SPELLINGS:
        pattern, expected = _SPELLINGS[series.unit]
        for node in values_unlike(series, pattern):
            yield wrong_quantity(series, node, tr(expected))


def _is_about_resource(series: Series) -> bool:
    """Only a sensitivity is; the other series name a piece of the grid."""
    is_sensitivity = series["BusinessType"].code == SENSITIVITY
    return is_sensitivity and series["ResourceObject"].scheme == "NDE"


def _history() -> History:
    """A constraint keeps the meaning of its series, and up to 1.1 the series themselves."""
    from redispatch.core.rules.history import revisions, series_changes
    from redispatch.core.rules.history.forwarded import forwarded

    rules = (
        *revisions.COUNTING,
        revisions.day_changed.as_warning(),
        revisions.withdrawal.versions(since="1.1"),
        forwarded,
        series_changes.series_dropped.versions(until="1.1"),
        series_changes.series_meaning.versions(since="1.1", elsewhere=WARNING),
    )
    return History(rules)


FORMAT = Format(
    layout=LAYOUT,
    rules=(
        header.version_in_force,
        header.acknowledged_route,
        # The informational schema, 1.0, does not state the next three.
        identifiers.partner.versions(since="1.1", elsewhere=WARNING),
        unique_id.versions(since="1.1", elsewhere=WARNING),
        quantity.versions(since="1.1", elsewhere=WARNING),
        identifiers.partner_check_digit,
        identifiers.grid_object,
        loose_values.utc.versions(until="1.0"),
        loose_values.years.versions(until="1.0"),
        times.interval,
        times.delivery_day,
        # Only 1.1 and 1.1a say where a series starts and ends.
        times.series_start.versions(since="1.1", until="1.1a", elsewhere=WARNING),
        times.series_end.versions(since="1.1", until="1.1a", elsewhere=WARNING),
        times.late_start.versions(since="1.1", until="1.1a").carried_over(),
        positions.every_quarter_hour.versions(since="1.1", elsewhere=WARNING),
        fits_the_day.versions(since="1.1b"),
        positions.last_position.versions(until="1.0"),
        positions.repeated_position.versions(until="1.0"),
        unique_meaning,
        composition,
        withdrawal.versions(since="1.1a"),
        empty_withdrawal.versions(since="1.1a"),
        equipment,
        resource.versions(since="1.1", until="1.1").carried_over(),
        provider.versions(since="1.1", until="1.1"),
        unit,
        originals_only_forwarded.versions(since="1.1"),
    ),
    history=_history,
    # The format does not say whose MP-ID its ResourceProvider is.
    resource_use=ResourceUse(master_data.IDENTITY, selects=_is_about_resource),
)
