"""The Steuerbarkeit of resources and control groups: levels (Stufen) or even steps (Schritte)."""

import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from redispatch.core.document import Document, Node
from redispatch.core.formats.stammdaten.number_rules import MOST_MEGAWATTS, wrong_value
from redispatch.core.language import tr
from redispatch.core.rules.quantities import (
    EXPECTED_MEGAWATTS,
    MEGAWATTS,
    PERCENTAGE,
    WHOLE_PERCENTAGE,
)
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, at, rule

WIDTH = "Schrittweite"
STEP_VALUES: tuple[str, ...] = (WIDTH, "Min", "Max")


class Setting(NamedTuple):
    """One number of a Steuerbarkeit: an Einzelstufe, or an attribute of the Schritte."""

    node: Node
    attribute: str | None
    # The Stufen or the Schritte, which give the unit.
    owner: Node

    @property
    def written(self) -> str:
        if self.attribute is None:
            return self.node.code
        return self.node.attribute(self.attribute) or ""

    @property
    def number(self) -> Decimal:
        if self.attribute is None:
            return self.node.number
        return self.node.amount(self.attribute)

    @property
    def in_percent(self) -> bool:
        return self.owner.attribute("Einheit") == "P1"

    @property
    def in_range(self) -> bool:
        if self.in_percent:
            return self.number <= 100
        return self.number <= MOST_MEGAWATTS

    def misspelt(self, pattern: str) -> bool:
        """Whether a number in its range fails the pattern. Others have their fault already."""
        return self.in_range and not re.fullmatch(pattern, self.written)

    def fault(self, expected: str) -> Fault:
        return wrong_value(self.node, self.attribute, expected)


def choices(document: Document) -> Iterator[Node]:
    """Each Steuerbarkeit that may have levels or steps. From 1.4 on, a group has only levels."""
    yield from at("SR_Objekt/Steuerbarkeit")(document)
    for node in at("SG_Objekt/Steuerbarkeit")(document):
        if "Schritte" in node.declaration.children:
            yield node


def steps(document: Document) -> Iterator[Node]:
    return (node for owner in choices(document) for node in owner.findall("Schritte"))


def settings(document: Document) -> Iterator[Setting]:
    """Select each number of all Schritte and Stufen."""
    for node in steps(document):
        for attribute in STEP_VALUES:
            yield Setting(node, attribute, node)
    for owner in at("SR_Objekt/Steuerbarkeit/Stufen", "SG_Objekt/Steuerbarkeit/Stufen")(document):
        for level in owner.findall("Einzelstufe"):
            yield Setting(level, None, owner)


@rule("stammdaten.control", ERROR, choices)
def control(node: Node, _: Document) -> Faults:
    """A Steuerbarkeit that may have Stufen or Schritte has exactly one of them."""
    has_levels, has_steps = node.has("Stufen"), node.has("Schritte")
    if has_levels and has_steps:
        yield Fault(node, tr("Steuerbarkeit has both Stufen and Schritte; expected one of them"))
    elif not has_levels and not has_steps:
        yield Fault(node, tr("Steuerbarkeit has neither Stufen nor Schritte; expected one of them"))


@rule("stammdaten.step-range", ERROR, settings)
def step_range(setting: Setting, _: Document) -> Faults:
    """Stufen and Schritte lie within 0 to 100 in P1, and 0 to 999999.999, unsigned, in MAW."""
    if setting.in_percent:
        if not setting.in_range:
            yield setting.fault(tr("expected a percentage of at most 100"))
        return
    # The next two rules judge the spelling of the Schrittweite.
    is_misspelt = setting.attribute != WIDTH and setting.misspelt(MEGAWATTS)
    if is_misspelt or not setting.in_range:
        yield setting.fault(tr(EXPECTED_MEGAWATTS))


@rule("stammdaten.step-spelling", ERROR, settings)
def step_spelling(setting: Setting, _: Document) -> Faults:
    """Stufen and Schritte in P1 are whole numbers, and the Schrittweite in MAW has no sign."""
    if setting.in_percent:
        if setting.misspelt(WHOLE_PERCENTAGE):
            yield setting.fault(tr("expected a whole percentage, with no sign and no decimals"))
    elif setting.attribute == WIDTH and setting.misspelt(MEGAWATTS):
        yield setting.fault(tr(EXPECTED_MEGAWATTS))


@rule("stammdaten.step-decimals", WARNING, settings)
def step_decimals(setting: Setting, _: Document) -> Faults:
    """Schritte in P1, and the Schrittweite in MAW, are written with three decimals."""
    if setting.in_percent:
        attributes, pattern = STEP_VALUES, PERCENTAGE
    else:
        attributes, pattern = (WIDTH,), r"[0-9]{0,6}\.[0-9]{3}"
    if setting.attribute in attributes and setting.misspelt(pattern):
        expected = tr("expected three decimals: {spelling}", spelling=format(setting.number, ".3f"))
        yield setting.fault(expected)


@rule("stammdaten.step-fit", ERROR, steps)
def step_fit(node: Node, _: Document) -> Faults:
    """Whole steps lead from Min up to Max."""
    width, low, high = map(node.amount, STEP_VALUES)
    if max(width, low, high) > MOST_MEGAWATTS:
        return
    if low > high:
        yield wrong_value(node, "Min", tr("expected at most Max, {max}", max=str(high)))
    elif width and (Fraction(high) - Fraction(low)) % Fraction(width):
        expected = tr(
            "expected a width that leads from {min} to {max} in whole steps",
            min=str(low),
            max=str(high),
        )
        yield wrong_value(node, WIDTH, expected)


@rule("stammdaten.even-levels", WARNING, choices)
def even_levels(owner: Node, _: Document) -> Faults:
    """Three or more evenly spaced levels are given as Schritte, where the schema has those."""
    for node in owner.findall("Stufen"):
        levels = sorted(Fraction(level.number) for level in node.all_of("Einzelstufe"))
        distances = {high - low for low, high in pairwise(levels)}
        if len(levels) > 2 and len(distances) == 1:
            message = tr("the Stufen are evenly spaced; expected Schritte for a constant increment")
            yield Fault(node, message)


RULES = (
    control,
    step_range,
    step_spelling.versions(until="1.4"),
    step_decimals.versions(since="1.4b"),
    step_fit.versions(since="1.3", elsewhere=WARNING),
    even_levels.versions(since="1.1a"),
)
