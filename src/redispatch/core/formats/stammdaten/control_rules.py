"""The Steuerbarkeit of resources and control groups: levels (Stufen) or even steps (Schritte)."""

import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from redispatch.core.document import Document, Node
from redispatch.core.formats.stammdaten.number_rules import MOST_MEGAWATTS, wrong
from redispatch.core.rules.quantities import IN_MEGAWATTS, MEGAWATTS, PERCENTAGE, WHOLE_PERCENTAGE
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, rule

STEP_VALUES = ("Schrittweite", "Min", "Max")
WIDTH = STEP_VALUES[0]


class Setting(NamedTuple):
    """A level, or one of the numbers of the steps."""

    node: Node
    attribute: str | None
    owner: Node

    @property
    def written(self) -> str:
        return (self.node.attribute(self.attribute) if self.attribute else self.node.code) or ""

    @property
    def number(self) -> Decimal:
        return self.node.amount(self.attribute) if self.attribute else self.node.number

    @property
    def in_percent(self) -> bool:
        return self.owner.attribute("Einheit") == "P1"

    @property
    def in_range(self) -> bool:
        return self.number <= (100 if self.in_percent else MOST_MEGAWATTS)

    def fault(self, expected: str) -> Fault:
        return wrong(self.node, self.attribute, expected)


def choices(document: Document) -> Iterator[Node]:
    """Each Steuerbarkeit that may have levels or steps. From 1.4 on, a group has only levels."""
    yield from at("SR_Objekt/Steuerbarkeit")(document)
    for node in at("SG_Objekt/Steuerbarkeit")(document):
        if not document.is_since("1.4") or "Schritte" in node.declaration.children:
            yield node


def steps(document: Document) -> Iterator[Node]:
    return (node for owner in choices(document) for node in owner.findall("Schritte"))


def settings(document: Document) -> Iterator[Setting]:
    yield from (Setting(node, name, node) for node in steps(document) for name in STEP_VALUES)
    for owner in at("SR_Objekt/Steuerbarkeit/Stufen", "SG_Objekt/Steuerbarkeit/Stufen")(document):
        yield from (Setting(level, None, owner) for level in owner.findall("Einzelstufe"))


@rule("stammdaten.control", ERROR, choices)
def control(node: Node, _: Document) -> Faults:
    """A Steuerbarkeit that may have Stufen or Schritte has exactly one of them."""
    if node.has("Stufen") == node.has("Schritte"):
        found = "both Stufen and" if node.has("Stufen") else "neither Stufen nor"
        yield Fault(node, f"Steuerbarkeit has {found} Schritte; expected one of them")


@rule("stammdaten.step-range", ERROR, settings)
def step_range(setting: Setting, _: Document) -> Faults:
    """Stufen and Schritte lie within 0 to 100 in P1, and 0 to 999999.999, unsigned, in MAW."""
    if setting.in_percent:
        if not setting.in_range:
            yield setting.fault("a percentage of at most 100")
    elif not setting.in_range or not (
        setting.attribute == WIDTH or re.fullmatch(MEGAWATTS, setting.written)
    ):
        yield setting.fault(IN_MEGAWATTS)


@rule("stammdaten.step-spelling", ERROR, settings)
def step_spelling(setting: Setting, _: Document) -> Faults:
    """Stufen and Schritte in P1 are whole numbers, and the Schrittweite in MAW has no sign."""
    pattern, expected = MEGAWATTS, IN_MEGAWATTS
    if setting.in_percent:
        pattern, expected = WHOLE_PERCENTAGE, "a whole percentage, with no sign and no decimals"
    applies = setting.attribute == WIDTH or setting.in_percent
    if applies and setting.in_range and not re.fullmatch(pattern, setting.written):
        yield setting.fault(expected)


@rule("stammdaten.step-decimals", WARNING, settings)
def step_decimals(setting: Setting, _: Document) -> Faults:
    """Schritte in P1, and the Schrittweite in MAW, are written with three decimals."""
    pattern = PERCENTAGE if setting.in_percent else r"[0-9]{0,6}\.[0-9]{3}"
    applies = setting.attribute == WIDTH or (setting.attribute and setting.in_percent)
    if applies and setting.in_range and not re.fullmatch(pattern, setting.written):
        yield setting.fault(f"three decimals: {setting.number:.3f}")


@rule("stammdaten.step-fit", ERROR, steps)
def step_fit(node: Node, _: Document) -> Faults:
    """Whole steps lead from Min up to Max."""
    width, low, high = map(node.amount, STEP_VALUES)
    if max(width, low, high) > MOST_MEGAWATTS:
        return
    if low > high:
        yield wrong(node, "Min", f"at most Max, {high}")
    elif width and (Fraction(high) - Fraction(low)) % Fraction(width):
        yield wrong(node, WIDTH, f"a width that leads from {low} to {high} in whole steps")


@rule("stammdaten.even-levels", WARNING, choices)
def even_levels(owner: Node, _: Document) -> Faults:
    """Three or more evenly spaced levels are given as Schritte, where the schema has those."""
    for node in owner.findall("Stufen"):
        levels = sorted(Fraction(level.number) for level in node.all_of("Einzelstufe"))
        if len(levels) > 2 and len({high - low for low, high in pairwise(levels)}) == 1:
            message = "the Stufen are evenly spaced; expected Schritte for a constant increment"
            yield Fault(node, message)


RULES = (
    control,
    step_range,
    step_spelling.versions(until="1.4"),
    step_decimals.versions(since="1.4b"),
    step_fit.versions(since="1.3", elsewhere=WARNING),
    even_levels.versions(since="1.1a"),
)
