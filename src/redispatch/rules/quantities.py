"""Rules on the range and the spelling of quantities."""

import re
from collections.abc import Iterator
from contextlib import suppress

from redispatch.document import Document, Node, Series, Unreadable
from redispatch.messages.wording import quote
from redispatch.rules.rule import ERROR, WARNING, Fault, Faults, rule

PERCENTAGE = r"100\.000|[0-9]{1,2}\.[0-9]{3}"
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


def _in_percent(document: Document) -> Iterator[Series]:
    """Most documents have no such series, which one look at all units shows."""
    units = (f"{kind.element}/{kind.unit}" for kind in document.layout.series)
    if any("P1" in "".join(document.root.raw_values(path)) for path in units):
        for series in document.series:
            with suppress(Unreadable):
                if series.unit == "P1":
                    yield series


@rule("quantity.percent-range", ERROR, _in_percent)
def percent_range(series: Series, document: Document) -> Faults:
    """A percentage lies from 0 to 100."""
    for node in unlike(series, PERCENTAGE):
        if not 0 <= node.number <= 100 and node.number != series.placeholder(document.root):
            yield Fault(node, f"{found(series, node)}; a percentage lies from 0 to 100")


@rule("quantity.percent-decimals", WARNING, _in_percent)
def percent_decimals(series: Series, _: Document) -> Faults:
    """A percentage has exactly three decimals."""
    for node in unlike(series, PERCENTAGE):
        if 0 <= node.number <= 100:
            expected = f"a percentage is written with three decimals: {node.number:.3f}"
            yield Fault(node, f"{found(series, node)}; {expected}")


PERCENTAGES = (percent_range, percent_decimals)
