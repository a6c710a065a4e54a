"""Rules on the range and the spelling of quantities."""

import re
from collections.abc import Iterator
from contextlib import suppress

from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, Selector, rule
from redispatch.core.wording import quote

PERCENTAGE = r"100\.000|[0-9]{1,2}\.[0-9]{3}"
WHOLE_PERCENTAGE = "100|[0-9]{1,2}"
MEGAWATTS = r"[0-9]{1,6}(?:\.[0-9]{1,3})?|\.[0-9]{1,3}"
IN_MEGAWATTS = "0 to 999999.999, with no sign and at most three decimals"


def unlike(series: Series, pattern: str) -> Iterator[Node]:
    """The values that do not match. One match over all of them settles the usual case."""
    if series.all_values_match(pattern):
        return
    for node in series.value_nodes():
        with suppress(Unreadable):
            if not re.fullmatch(pattern, node.code):
                yield node


def found(series: Series, node: Node) -> str:
    return f"{series.title} has {node.name} {quote(node.code)}"


def _in_unit(unit: str) -> Selector[Series]:
    """The series of the format's main kind with this unit. One look at all may show none."""

    def select(document: Document) -> Iterator[Series]:
        kind = document.layout.series[0]
        if unit in "".join(document.root.raw_values(f"{kind.element}/{kind.unit}")):
            for series in document.series:
                with suppress(Unreadable):
                    if series.layout is kind and series.unit == unit:
                        yield series

    return select


@rule("quantity.megawatts", ERROR, _in_unit("MAW"))
def megawatts(series: Series, _: Document) -> Faults:
    """A value in MW has no sign, at most six digits and at most three decimals."""
    for node in unlike(series, MEGAWATTS):
        yield Fault(node, f"{found(series, node)}; expected {IN_MEGAWATTS}")


@rule("quantity.percent-range", ERROR, _in_unit("P1"))
def percent_range(series: Series, document: Document) -> Faults:
    """A percentage lies from 0 to 100."""
    for node in unlike(series, PERCENTAGE if series.layout.percent_decimals else WHOLE_PERCENTAGE):
        if not 0 <= node.number <= 100 and node.number != series.placeholder(document.root):
            yield Fault(node, f"{found(series, node)}; a percentage lies from 0 to 100")


@rule("quantity.percent-decimals", WARNING, _in_unit("P1"))
def percent_decimals(series: Series, _: Document) -> Faults:
    """A percentage has exactly three decimals."""
    for node in unlike(series, PERCENTAGE):
        if 0 <= node.number <= 100:
            expected = f"a percentage is written with three decimals: {node.number:.3f}"
            yield Fault(node, f"{found(series, node)}; {expected}")


@rule("quantity.percent-whole", ERROR, _in_unit("P1"))
def percent_whole(series: Series, _: Document) -> Faults:
    """A percentage is a whole number, written without decimals."""
    for node in unlike(series, WHOLE_PERCENTAGE):
        if 0 <= node.number <= 100:
            expected = f"this version has whole percentages, such as {round(node.number)}"
            yield Fault(node, f"{found(series, node)}; {expected}")
