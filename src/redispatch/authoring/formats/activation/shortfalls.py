"""Where what can be done differs from the order."""

from collections.abc import Iterator
from decimal import Decimal

from redispatch.authoring.events import Event
from redispatch.authoring.follow_ups.changes import check_within
from redispatch.authoring.follow_ups.copying import events_of, idle_of
from redispatch.authoring.follow_ups.overlay import clipped
from redispatch.authoring.formats.activation.vocabulary import VOCABULARY
from redispatch.authoring.recipe import Given, Problems
from redispatch.core.curves import Stretch, joined
from redispatch.core.days import local_range, whole_day
from redispatch.core.document import Document, Series
from redispatch.core.formats.activation import DELTA, LOWERED

REASON, TEXT = "Reason/ReasonCode", "Reason/ReasonText"


def is_ordered(event: Event, idle: int) -> bool:
    """Without a reason code, BDEW has both 0 and the idle value mean that nothing is asked."""
    return bool(event.fields) or Decimal(event.value.text) not in (0, idle)


def shortfalls(series: Series, instead: list[Event]) -> list[Event]:
    """The quarter hours that differ from the order. One value for all day skips the idle ones."""
    check_within(series, instead)
    ordered, idle = events_of(series), idle_of(series)
    lowered, faults = [], list[tuple[str, str]]()
    for event in instead:
        for due in clipped(ordered, *event.span):
            value, demand = Decimal(event.value.text), Decimal(due.value.text)
            time, is_blank = local_range(due.span), event.fields.get(REASON) == Given("")
            if not is_ordered(due, idle):
                if value not in (demand, idle) and event.span != series.span:
                    faults.append((event.origin, f"{series.title} orders nothing for {time}"))
            elif is_blank and idle and series.unit != "P1":  # with A44, the idle 100 is 100 MW
                faults.append((event.origin, f"give the MW that can be kept to for {time}"))
            elif series["BusinessType"].code == DELTA and value > demand:
                faults.append((event.origin, f"{value} exceeds the {demand} ordered for {time}"))
            elif value != demand:
                why = {REASON: Given(LOWERED), TEXT: event.fields.get(TEXT, Given(""))}
                lowered.append(event._replace(span=due.span, fields=why))
    problems = Problems()
    problems.add_each(enumerate(fault for _, fault in faults), lambda index: faults[index][0])
    problems.raise_if_any()
    return lowered


def told(series: Series, lowered: list[Event], order: Document) -> Iterator[str]:
    """With the unit and the order, since 0 is nothing of a delta, but the utmost of a setpoint."""
    ordered, unit = events_of(series), VOCABULARY.units[series.unit or ""]

    def both(event: Event) -> str:
        pair = (event, *clipped(ordered, *event.span))
        return " instead of ".join(f"{Decimal(e.value.text).normalize():f} {unit}" for e in pair)

    for span, values in joined(Stretch(event.span, both(event)) for event in lowered):
        yield f"{series.title}: {local_range(span, whole_day(order.period))} {values} ({LOWERED})"
