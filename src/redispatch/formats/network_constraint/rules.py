"""The NetworkConstraintDocument: one restriction with its sensitivities, or a withdrawal."""

from redispatch.document import Document, Node, Series
from redispatch.messages.wording import listing, quote
from redispatch.rules import header, identifiers, positions, times
from redispatch.rules.quantities import IN_MEGAWATTS, MEGAWATTS, found, unlike
from redispatch.rules.rule import ERROR, WARNING, Fault, Faults, every_series, rule, the_root
from redispatch.rules.series import repeats, unique_id, unique_meaning

POWER_CHANGE, SENSITIVITY = "A77", "B59"
UNITS = {POWER_CHANGE: "MAW", SENSITIVITY: "C62"}
SHARE = r"1(?:\.0{1,3})?|0|0?\.[0-9]{1,3}"


def _of_type(document: Document, business_type: str) -> list[Series]:
    return [series for series in document.series if series["BusinessType"].code == business_type]


@rule("constraint.composition", ERROR, the_root)
def composition(root: Node, document: Document) -> Faults:
    """There is a power change (A77) in one or both directions, and a sensitivity (B59) or more."""
    if document.withdrawal:
        return
    changes = _of_type(document, POWER_CHANGE)
    if not 1 <= len(changes) <= 2:
        yield Fault(root, f"there are {len(changes)} series of power change (A77); expected 1 or 2")
    else:
        for series, first in repeats(changes, lambda series: series["Direction"].code):
            message = f"{series.title} changes the power in the same direction as {first.title}"
            yield Fault(series["Direction"], f"{message}; expected one A01 and one A02")
    if not _of_type(document, SENSITIVITY):
        yield Fault(root, "there is no series of sensitivity (B59); expected at least one")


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
    """A sensitivity's GridElement is the ResourceObject of the power change."""
    named = {series["ResourceObject"].text for series in _of_type(document, POWER_CHANGE)}
    for series in _of_type(document, SENSITIVITY) if named else ():
        node = series.find("GridElement")
        if node is None or node.text not in named:
            own = f"GridElement {quote(node.text)}" if node else "no GridElement"
            expected = listing(map(quote, sorted(named)[:2]), "or")
            yield Fault(node or series, f"{series.title} has {own}; expected {expected}")


@rule("constraint.unit", WARNING, every_series)
def unit(series: Series, _: Document) -> Faults:
    """A power change is in MAW, a sensitivity in C62."""
    kind, node = series["BusinessType"], series["MeasurementUnit"]
    if node.code != (due := UNITS.get(kind.code, node.code)):
        yield Fault(node, f"{series.title} is {kind.label} in {node.label}; expected {due}")


@rule("constraint.quantity", ERROR, every_series)
def quantity(series: Series, _: Document) -> Faults:
    """Qty lies from 0 to 1 in C62 and up to 999999.999 in MAW, unsigned, with up to three
    decimals."""
    spellings = {
        "C62": (SHARE, "a share from 0 to 1, with no sign and at most three decimals"),
        "MAW": (MEGAWATTS, IN_MEGAWATTS),
    }
    if series.unit in spellings:
        pattern, expected = spellings[series.unit]
        for node in unlike(series, pattern):
            yield Fault(node, f"{found(series, node)}; expected {expected}")


RULES = (
    *header.USUAL,
    identifiers.grid_object,
    *times.REST_OF_DAY,
    positions.every_quarter_hour,
    unique_id,
    unique_meaning,
    composition,
    withdrawal,
    empty_withdrawal,
    equipment,
    unit,
    quantity,
)
