"""The Beschaffungsanforderung: energy to be scheduled between balance groups."""

from redispatch.core.document import Document, Series
from redispatch.core.document.layout import Identifiers, under
from redispatch.core.formats.families import procurement, schedule
from redispatch.core.formats.format import Format
from redispatch.core.rules import identifiers
from redispatch.core.rules.history import revisions, series_changes
from redispatch.core.rules.history.forwarded import forwarded
from redispatch.core.rules.quantities import found, unlike
from redispatch.core.rules.rule import WARNING, Fault, Faults, every_series, rule

LAYOUT = schedule.LAYOUT._replace(
    name="Beschaffungsanforderung",
    series=(
        schedule.SERIES._replace(
            element="ScheduleTimeSeries",
            meaning=("BusinessType", "Product", "InArea", "OutArea", "InParty", "OutParty"),
            originals=schedule.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(eics=under("ScheduleTimeSeries", "InParty", "OutParty")),
    steps=procurement.steps("Beschaffung energetischer Ausgleich bei Beschaffungsvorbehalt", "Z07"),
)


@rule("anforderung.one-area", WARNING, every_series)
def one_area(series: Series, _: Document) -> Faults:
    """InArea equals OutArea."""
    return schedule.different_areas(series)


@rule("anforderung.quantity", WARNING, every_series)
def quantity(series: Series, _: Document) -> Faults:
    """Qty is not negative and has at most three decimals, as the 1.0a schema demands."""
    for node in unlike(series, r"\+?[0-9]*(?:\.[0-9]{0,3}0*)?|-0*\.?0*"):
        yield Fault(node, f"{found(series, node)}; expected 0 or more, with at most three decimals")


RULES = (
    *procurement.RULES,
    # The Anwendungstabelle of 1.0a is not at hand.
    *(own.versions(until="1.0", elsewhere=WARNING) for own in procurement.STEP_RULES),
    identifiers.eic,
    one_area,
    quantity,
)


# JOINED: A request keeps its day and its series.

HISTORY_RULES = (
    *revisions.COUNTING,
    revisions.day_changed,
    forwarded,
    series_changes.series_dropped,
    series_changes.series_meaning.versions(since="1.0a", elsewhere=WARNING),
)

FORMAT = Format(LAYOUT, RULES, HISTORY_RULES)
