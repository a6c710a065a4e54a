"""The receiver is told to ignore the values of past quarter hours, so they reject no document.

A quarter hour that had ended when the document was made is past, whenever that arrives.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from lxml import etree

from redispatch.core.document import Document, Node, Unreadable
from redispatch.core.rules.rule import WARNING, DocumentRule, Faults, rule, the_root


def _past_points(document: Document) -> Iterator[etree._Element]:
    for series in document.series:
        with suppress(Unreadable):
            over = (document.created - series.span.start) // series.step
            for point in series.period.findall(series.layout.point) if over > 0 else ():
                with suppress(Unreadable):
                    if series.position(point) <= over:
                        yield point.element


def _faults(own: DocumentRule, document: Document, *, in_the_past: bool) -> Faults:
    faults = list(own.check(document))
    past = set(_past_points(document)) if faults else set()
    return (fault for fault in faults if (fault.node.element.getparent() in past) == in_the_past)


def lenient_in_the_past(rules: Sequence[DocumentRule]) -> list[DocumentRule]:
    """These rules on quantities without the past, and one warning for what they find there."""

    @rule("activation.past-value", WARNING, the_root)
    def past_value(_: Node, document: Document) -> Faults:
        """A quarter hour that had ended at the creation time has a proper value too, although
        the receiver ignores it."""
        if document.created <= document.period.start:
            return
        for own in rules:
            if own.in_version(document.schema.version):
                for fault in _faults(own, document, in_the_past=True):
                    message = f"{fault.message}; the receiver ignores this past quarter hour"
                    yield fault._replace(message=message, kind=own.statement.id)

    ahead = (own._replace(check=partial(_faults, own, in_the_past=False)) for own in rules)
    return [*ahead, past_value]
