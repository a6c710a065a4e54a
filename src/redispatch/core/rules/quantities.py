"""Rules on the range and the spelling of quantities."""

import re
from collections.abc import Iterator
from contextlib import suppress

from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.language import tr, translatable
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, Selector, rule
from redispatch.core.wording import quote

PERCENTAGE = r"100\.000|[0-9]{1,2}\.[0-9]{3}"
WHOLE_PERCENTAGE = "100|[0-9]{1,2}"
MEGAWATTS = r"[0-9]{1,6}(?:\.[0-9]{1,3})?|\.[0-9]{1,3}"
EXPECTED_MEGAWATTS = translatable(
    "expected 0 to 999999.999, with no sign and at most three decimals"
)


def values_unlike(series: Series, pattern: str) -> Iterator[Node]:
    """The value elements of a series that do not match the pattern.

    One match over all of them settles the usual case, in which there are none.
    """
    if series.all_values_match(pattern):
        return
    for node in series.value_nodes():
        with suppress(Unreadable):
            if not re.fullmatch(pattern, node.code):
                yield node


def wrong_quantity(series: Series, node: Node, expected: str) -> Fault:
    """The fault of a value: one sentence quotes it, and the sentence `expected` follows."""
    found = tr(
        "{series} has {element} {value}",
        series=series.title,
        element=node.name,
        value=quote(node.code),
    )
    return Fault(node, f"{found}; {expected}")


def _in_unit(unit: str) -> Selector[Series]:
    """Select the series of the format's main kind that have this unit."""

    def select(document: Document) -> Iterator[Series]:
        main = document.layout.series[0]
        all_units = "".join(document.root.raw_values(f"{main.element}/{main.unit}"))
        if unit not in all_units:  # quicker than asking each series
            return
        for series in document.series:
            with suppress(Unreadable):
                if series.layout is main and series.unit == unit:
                    yield series

    return select


@rule("quantity.megawatts", ERROR, _in_unit("MAW"))
def megawatts(series: Series, _: Document) -> Faults:
    """A value in MW has no sign, at most six digits and at most three decimals."""
    for node in values_unlike(series, MEGAWATTS):
        yield wrong_quantity(series, node, tr(EXPECTED_MEGAWATTS))


@rule("quantity.percent-range", ERROR, _in_unit("P1"))
def percent_range(series: Series, document: Document) -> Faults:
    """A percentage lies from 0 to 100."""
    pattern = PERCENTAGE if series.layout.percent_decimals else WHOLE_PERCENTAGE
    for node in values_unlike(series, pattern):
        if not 0 <= node.number <= 100 and node.number != series.placeholder(document.root):
            yield wrong_quantity(series, node, tr("a percentage lies from 0 to 100"))


@rule("quantity.percent-decimals", WARNING, _in_unit("P1"))
def percent_decimals(series: Series, _: Document) -> Faults:
    """A percentage has exactly three decimals."""
    for node in values_unlike(series, PERCENTAGE):
        if 0 <= node.number <= 100:
            expected = tr(
                "a percentage is written with three decimals: {spelling}",
                spelling=format(node.number, ".3f"),
            )
            yield wrong_quantity(series, node, expected)


@rule("quantity.percent-whole", ERROR, _in_unit("P1"))
def percent_whole(series: Series, _: Document) -> Faults:
    """A percentage is a whole number, written without decimals."""
    for node in values_unlike(series, WHOLE_PERCENTAGE):
        if 0 <= node.number <= 100:
            expected = tr(
                "this version has whole percentages, such as {rounded}", rounded=round(node.number)
            )
            yield wrong_quantity(series, node, expected)
