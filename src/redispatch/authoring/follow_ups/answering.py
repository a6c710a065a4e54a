"""Answers an order: with what it demands, or with what can be done instead."""

from collections.abc import Callable
from datetime import datetime
from typing import TYPE_CHECKING, Unpack

from redispatch.authoring.assembling import Built
from redispatch.authoring.checking import follow_up
from redispatch.authoring.follow_ups.copying import FollowUp, creation_time, with_fields
from redispatch.authoring.follow_ups.new_values import Reading, ReadingArguments, read_new, told
from redispatch.authoring.formats.activation.answering import response, with_call_offs
from redispatch.authoring.given_values import Values
from redispatch.core.document import Document
from redispatch.core.reading.sources import Source
from redispatch.core.validation.pipeline import Checkable, CheckOptions, load
from redispatch.errors import CannotBuild

if TYPE_CHECKING:
    from redispatch_bindings.activation import ActivationDocument


def answer(
    order: Checkable,
    instead: Source | Values | None = None,
    *,
    reason: str | None = None,
    text: str | None = None,
    at: datetime | None = None,
    identification: str | None = None,
    read_back: Callable[[str], object] | None = None,
    **how: Unpack[ReadingArguments],
) -> "ActivationDocument":
    """The activation response (A41), made `at` a time or now, that confirms the order.

    `instead` is what can be done where that differs, in the order's unit: ranges such as
    `{("10:00", "11:00"): 1.5}`, other values as in `make`, or a table. Those quarter hours get A44,
    and their series the code `reason` and the `text`. `series` is "up" or "down" for a delta,
    and "feed-in" or "withdrawal" for a setpoint.
    `rounding`, `decimal`, `sheet`, `fields` and `max_size` are as for `build`.
    `read_back` is called with each line that says what was understood.
    """
    built = answered(order, instead, Reading(**how), reason, text, at, identification)
    response: ActivationDocument = told(built, read_back)
    return response


def answered(
    source: Checkable,
    instead: Source | Values | None,
    how: Reading,
    reason: str | None,
    text: str | None,
    at: datetime | None,
    identification: str | None,
) -> Built:
    order = load(source, CheckOptions(max_size=how.max_size))
    new = read_new(instead, order, with_call_offs(order), how, for_all=True)
    if isinstance(new, Document):
        raise CannotBuild("what can be done instead is a table or values, not a document")
    recipe, remarks = response(order, creation_time(order, at), new.changes, reason, text)
    if identification is not None:
        recipe = with_fields(recipe, {order.layout.identification: identification})
    return follow_up(order, FollowUp(recipe, [*new.remarks, *remarks]), "<answer>")
