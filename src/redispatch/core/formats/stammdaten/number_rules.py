"""The numbers in the Stammdaten: shares, ramp rates and limits.

Sums are taken as fractions, which stay exact whatever decimal context the caller has set.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

from redispatch.core.document import Document, Node, NotInSchema
from redispatch.core.document.fields import field_type
from redispatch.core.document.layout import under
from redispatch.core.document.node import declaration_at
from redispatch.core.formats.stammdaten.layout import UNIT
from redispatch.core.language import tr, translatable
from redispatch.core.rules.quantities import EXPECTED_MEGAWATTS, MEGAWATTS, WHOLE_PERCENTAGE
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, rule
from redispatch.core.wording import quote

MOST_MEGAWATTS = Decimal("999999.999")
PERCENT_A_MINUTE = "Z01"
UNIT_PARAMETERS = f"{UNIT}/Technische_Parameter"
RESOURCE_PARAMETERS = "SR_Objekt/Technische_Parameter"

# What the versions name differently. Each lists today's names first.
RAMPS = (
    ("Lastgradient_Erhoehung", "Lastgradient_Reduzierung"),
    ("Lastgradient_Nennleistung", "Lastgradient_Mindestleistung"),
)
RAMP_BASE = ("Basisgroesse", "Basisgröße")
TRANCHE_SIZE = (("Tranchengroesse",), ("Tranchengröße",))
SIZE = ("Groesse", "Größe")


def paths_in_version(
    document: Document, parent: str, namings: tuple[tuple[str, ...], ...]
) -> Iterable[str]:
    """All paths of the naming that the version uses, even if it has kept only some of them."""
    with suppress(NotInSchema):
        known = declaration_at(document.schema.root, parent).children
        for names in namings:
            if any(name in known for name in names):
                return under(parent, *names)
    return under(parent, *namings[0])


def name_in_version(node: Node, names: tuple[str, ...]) -> str:
    """The one of the names that a child or an attribute has in the node's version."""
    known = (*node.declaration.children, *node.declaration.attributes)
    return next((name for name in names if name in known), names[0])


def tranche_sizes(document: Document) -> Iterable[Node]:
    return at(*paths_in_version(document, f"{UNIT}/Marktlokation/Tranche", TRANCHE_SIZE))(document)


def resource_ramps(document: Document) -> Iterable[Node]:
    return at(*paths_in_version(document, RESOURCE_PARAMETERS, RAMPS))(document)


def all_ramps(document: Document) -> Iterable[Node]:
    """Select the ramp rates of resources, and from 1.3 on those of clusters."""
    paths = list(paths_in_version(document, RESOURCE_PARAMETERS, RAMPS))
    if document.is_since("1.3"):
        paths += paths_in_version(document, "CR_Objekt/Technische_Parameter", RAMPS)
    return at(*paths)(document)


def wrong_value(node: Node, attribute: str | None, expected: str) -> Fault:
    """The fault of an element's value or attribute. The sentence `expected` follows the quote."""
    if attribute:
        value = quote(node.attribute(attribute) or "")
        found = tr(
            "{element} has {attribute} {value}", element=node.name, attribute=attribute, value=value
        )
    else:
        found = tr("{element} is {value}", element=node.name, value=quote(node.code))
    return Fault(node, f"{found}; {expected}", attribute=attribute)


@rule("stammdaten.quotas", ERROR, at("SR_Objekt/Individuelle_Quote"))
def quotas(node: Node, _: Document) -> Faults:
    """Each Quote is above 0 and at most 100, and together they make 100."""
    shares = node.all_of("Quote")
    outside = [share for share in shares if not 0 < share.amount("Wert") <= 100]
    for share in outside:
        yield wrong_value(share, "Wert", tr("expected more than 0 and at most 100"))
    total = sum(Fraction(share.amount("Wert")) for share in shares)
    if total != 100 and not outside:
        message = tr("the quotas add up to {total:.15g} percent; expected 100", total=float(total))
        yield Fault(node, message)


@rule("stammdaten.tranche-size", ERROR, tranche_sizes)
def tranche_size(node: Node, _: Document) -> Faults:
    """A Tranchengroesse is 0.01 to 100, in hundredths; an agreed split (Z01) gives none."""
    size = name_in_version(node, SIZE)
    if node.attribute(size) is None:
        return
    if node.attribute("Einheit") == "Z01":
        expected = tr("expected none with Einheit Z01 (split agreed between the parties)")
        yield wrong_value(node, size, expected)
    elif not 0 < node.amount(size) <= 100:
        yield wrong_value(node, size, tr("expected more than 0 and at most 100"))
    elif Fraction(node.amount(size)) * 100 % 1:
        yield wrong_value(node, size, tr("expected at most two decimals"))


@rule("stammdaten.tranche-percent", WARNING, tranche_sizes)
def tranche_percent(node: Node, _: Document) -> Faults:
    """A Tranche in P1 gives its Groesse."""
    size = name_in_version(node, SIZE)
    if node.attribute("Einheit") == "P1" and node.attribute(size) is None:
        message = tr(
            "{element} is in percent (P1) but has no {attribute}", element=node.name, attribute=size
        )
        yield Fault(node, message)


@rule("stammdaten.gradient", ERROR, all_ramps)
def gradient(node: Node, _: Document) -> Faults:
    """A ramp rate is a whole number up to 100 in percent, or up to 999999.999 in MW, a minute."""
    pattern, expected = MEGAWATTS, EXPECTED_MEGAWATTS
    if node.attribute("Einheit") == PERCENT_A_MINUTE:
        pattern = WHOLE_PERCENTAGE
        expected = translatable("expected a whole percentage of at most 100")
    if not re.fullmatch(pattern, node.attribute("Gradient") or ""):
        yield wrong_value(node, "Gradient", tr(expected))


@rule("stammdaten.gradient-base", WARNING, resource_ramps)
def gradient_base(node: Node, _: Document) -> Faults:
    """A ramp rate has a Basisgroesse if it is in percent, and only then."""
    in_percent = node.attribute("Einheit") == PERCENT_A_MINUTE
    base = name_in_version(node, RAMP_BASE)
    if in_percent and not node.has(base):
        message = tr(
            "{element} is in percent but has no {base} to refer to", element=node.name, base=base
        )
        yield Fault(node, message)
    elif not in_percent and node.has(base):
        message = tr("{element} is in MW, so {base} has no purpose", element=node.name, base=base)
        yield Fault(node[base], message)


@rule("stammdaten.final-call", ERROR, at("CR_Objekt/T_Abruf_final", "SG_Objekt/T_Abruf_final"))
def final_call(node: Node, _: Document) -> Faults:
    """T_Abruf_final is at most 5 minutes."""
    if node.number > 5:
        yield wrong_value(node, None, tr("expected at most 5 minutes"))


@rule("stammdaten.efficiency", ERROR, at(f"{UNIT_PARAMETERS}/Wirkungsgrad_Speicher"))
def efficiency(node: Node, _: Document) -> Faults:
    """Wirkungsgrad_Speicher is at most 100 percent."""
    if node.number > 100:
        yield wrong_value(node, None, tr("expected at most 100 percent"))


def _ratings(document: Document) -> Iterator[Node]:
    """Select the technical parameters that are numbers in MW or MWh."""
    for owner in at(RESOURCE_PARAMETERS, UNIT_PARAMETERS)(document):
        for node in owner.children():
            if node.declaration.text is None or not node.declaration.text.is_number:
                continue
            unit = field_type(node.declaration, "@Einheit")
            if unit and unit.only_value in ("MAW", "MWH"):
                yield node


@rule("stammdaten.rating", ERROR, _ratings)
def rating(node: Node, _: Document) -> Faults:
    """A power in MW, and the content of a storage in MWh, lie below 1,000,000."""
    if node.number >= 1_000_000:
        yield wrong_value(node, None, tr("expected less than 1000000"))


@rule("stammdaten.coordinates", WARNING, at(f"{UNIT_PARAMETERS}/Geokoordinaten"))
def coordinates(node: Node, _: Document) -> Faults:
    """Longitude is at most 180 and latitude at most 90."""
    for name, most in (("LaengeOst", 180), ("BreiteNord", 90)):
        if node.amount(name) > most:
            yield wrong_value(node, name, tr("expected at most {most} degrees", most=most))


RULES = (
    quotas.versions(since="1.2"),
    tranche_size,
    tranche_percent,
    gradient,
    gradient_base,
    final_call,
    efficiency,
    rating.versions(until="1.2"),  # later schemas have a pattern
    coordinates,
)
