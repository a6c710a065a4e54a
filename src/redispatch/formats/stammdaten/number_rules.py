"""The numbers in the Stammdaten: steps, shares, ramp rates and limits.

Sums are taken as fractions, which stay exact whatever decimal context the caller has set.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from redispatch.document import Document, Node
from redispatch.messages.wording import quote
from redispatch.rules.quantities import IN_MEGAWATTS, MEGAWATTS, PERCENTAGE
from redispatch.rules.rule import ERROR, WARNING, Fault, Faults, at, rule

MOST_MEGAWATTS = Decimal("999999.999")
PERCENT_A_MINUTE = "Z01"
RAMPS = ("Lastgradient_Erhoehung", "Lastgradient_Reduzierung")
UNIT_PARAMETERS = "SR_Objekt/Enthaltene_TR/Technische_Parameter"

steps = at("SR_Objekt/Steuerbarkeit/Schritte")
tranche_sizes = at("SR_Objekt/Enthaltene_TR/Marktlokation/Tranche/Tranchengroesse")


def _wrong(node: Node, attribute: str, expected: str) -> Fault:
    found = f"{node.name} has {attribute} {quote(node.attribute(attribute) or '')}"
    return Fault(node, f"{found}; expected {expected}", attribute=attribute)


def _step_values(node: Node) -> Iterator[tuple[str, str, Decimal]]:
    for name in ("Schrittweite", "Min", "Max"):
        yield name, node.attribute(name) or "", node.amount(name)


@rule("stammdaten.step-range", ERROR, steps)
def step_range(node: Node, _: Document) -> Faults:
    """Schritte lie within 0 to 100 in P1, and within 0 to 999999.999, unsigned, in MAW."""
    for name, text, number in _step_values(node):
        if node.attribute("Einheit") == "P1":
            if number > 100:
                yield _wrong(node, name, "a percentage of at most 100")
        elif number > MOST_MEGAWATTS or not (
            name == "Schrittweite" or re.fullmatch(MEGAWATTS, text)
        ):
            yield _wrong(node, name, IN_MEGAWATTS)


@rule("stammdaten.step-decimals", WARNING, steps)
def step_decimals(node: Node, _: Document) -> Faults:
    """Schritte in P1, and the Schrittweite in MAW, are written with three decimals."""
    in_percent = node.attribute("Einheit") == "P1"
    pattern, most = (PERCENTAGE, 100) if in_percent else (r"[0-9]{0,6}\.[0-9]{3}", MOST_MEGAWATTS)
    for name, text, number in _step_values(node):
        applies = (in_percent or name == "Schrittweite") and number <= most
        if applies and not re.fullmatch(pattern, text):
            yield _wrong(node, name, f"three decimals: {number:.3f}")


@rule("stammdaten.step-fit", ERROR, steps)
def step_fit(node: Node, _: Document) -> Faults:
    """Whole steps lead from Min up to Max."""
    width, low, high = (number for _, _, number in _step_values(node))
    if max(width, low, high) > MOST_MEGAWATTS:
        return
    if low > high:
        yield _wrong(node, "Min", f"at most Max, {high}")
    elif width and (Fraction(high) - Fraction(low)) % Fraction(width):
        yield _wrong(
            node, "Schrittweite", f"a width that leads from {low} to {high} in whole steps"
        )


@rule("stammdaten.even-levels", WARNING, at("SR_Objekt/Steuerbarkeit/Stufen"))
def even_levels(node: Node, _: Document) -> Faults:
    """Three or more evenly spaced levels of a resource are given as Schritte."""
    levels = sorted(Fraction(level.number) for level in node.all_of("Einzelstufe"))
    if len(levels) > 2 and len({high - low for low, high in pairwise(levels)}) == 1:
        yield Fault(
            node, "the Stufen are evenly spaced; expected Schritte for a constant increment"
        )


@rule("stammdaten.quotas", ERROR, at("SR_Objekt/Individuelle_Quote"))
def quotas(node: Node, _: Document) -> Faults:
    """Each Quote is above 0, and together they make 100."""
    shares = node.all_of("Quote")
    yield from (
        _wrong(share, "Wert", "more than 0") for share in shares if not share.amount("Wert")
    )
    total = sum(Fraction(share.amount("Wert")) for share in shares)
    if total != 100:
        yield Fault(node, f"the quotas add up to {float(total):g} percent; expected 100")


@rule("stammdaten.tranche-size", ERROR, tranche_sizes)
def tranche_size(node: Node, _: Document) -> Faults:
    """A Tranchengroesse is above 0 and at most 100; an agreed split (Z01) gives none."""
    if node.attribute("Groesse") is None:
        return
    if node.attribute("Einheit") == "Z01":
        yield _wrong(node, "Groesse", "none with Einheit Z01 (split agreed between the parties)")
    elif not 0 < node.amount("Groesse") <= 100:
        yield _wrong(node, "Groesse", "more than 0 and at most 100")


@rule("stammdaten.tranche-percent", WARNING, tranche_sizes)
def tranche_percent(node: Node, _: Document) -> Faults:
    """A Tranche in P1 gives its Groesse."""
    if node.attribute("Einheit") == "P1" and node.attribute("Groesse") is None:
        yield Fault(node, "Tranchengroesse is in percent (P1) but has no Groesse")


@rule(
    "stammdaten.gradient",
    ERROR,
    at(*(f"{o}/Technische_Parameter/{ramp}" for o in ("SR_Objekt", "CR_Objekt") for ramp in RAMPS)),
)
def gradient(node: Node, _: Document) -> Faults:
    """A ramp rate is a whole 1 to 100 in percent, or up to 999999.999 in MW, a minute."""
    pattern, expected = MEGAWATTS, IN_MEGAWATTS
    if node.attribute("Einheit") == PERCENT_A_MINUTE:
        pattern, expected = "100|[0-9]{1,2}", "a whole percentage from 1 to 100"
    if not re.fullmatch(pattern, node.attribute("Gradient") or ""):
        yield _wrong(node, "Gradient", expected)


@rule(
    "stammdaten.gradient-base",
    WARNING,
    at(*(f"SR_Objekt/Technische_Parameter/{ramp}" for ramp in RAMPS)),
)
def gradient_base(node: Node, _: Document) -> Faults:
    """A ramp rate has a Basisgroesse if it is in percent, and only then."""
    in_percent = node.attribute("Einheit") == PERCENT_A_MINUTE
    if in_percent and not node.has("Basisgroesse"):
        yield Fault(node, f"{node.name} is in percent but has no Basisgroesse to refer to")
    elif not in_percent and node.has("Basisgroesse"):
        yield Fault(node["Basisgroesse"], f"{node.name} is in MW, so Basisgroesse has no purpose")


@rule("stammdaten.final-call", ERROR, at("CR_Objekt/T_Abruf_final", "SG_Objekt/T_Abruf_final"))
def final_call(node: Node, _: Document) -> Faults:
    """T_Abruf_final is at most 5 minutes."""
    if node.number > 5:
        yield Fault(node, f"T_Abruf_final is {quote(node.code)}; expected at most 5 minutes")


@rule("stammdaten.efficiency", ERROR, at(f"{UNIT_PARAMETERS}/Wirkungsgrad_Speicher"))
def efficiency(node: Node, _: Document) -> Faults:
    """Wirkungsgrad_Speicher is at most 100 percent."""
    if node.number > 100:
        yield Fault(node, f"{node.name} is {quote(node.code)}; expected at most 100 percent")


@rule("stammdaten.coordinates", WARNING, at(f"{UNIT_PARAMETERS}/Geokoordinaten"))
def coordinates(node: Node, _: Document) -> Faults:
    """Longitude is at most 180 and latitude at most 90."""
    for name, most in (("LaengeOst", 180), ("BreiteNord", 90)):
        if node.amount(name) > most:
            yield _wrong(node, name, f"at most {most} degrees")


STEPS = (step_range, step_decimals, step_fit, even_levels)
SHARES = (quotas, tranche_size, tranche_percent)
RULES = (*STEPS, *SHARES, gradient, gradient_base, final_call, efficiency, coordinates)
