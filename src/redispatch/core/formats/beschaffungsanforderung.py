"""The Beschaffungsanforderung: energy to be scheduled between balance groups."""

from redispatch.core.document import Document, Series
from redispatch.core.document.layout import Identifiers, under
from redispatch.core.formats import Format, History, families, procurement
from redispatch.core.language import tr
from redispatch.core.rules import header, identifiers
from redispatch.core.rules.quantities import values_unlike, wrong_quantity
from redispatch.core.rules.rule import WARNING, Faults, every_series, rule
from redispatch.core.rules.series import originals

# Zeros after the third decimal do not count, and -0 is not negative.
_QUANTITY = r"\+?[0-9]*(?:\.[0-9]{0,3}0*)?|-0*\.?0*"

LAYOUT = families.SCHEDULE_LAYOUT._replace(
    name="Beschaffungsanforderung",
    series=(
        families.SCHEDULE_SERIES._replace(
            element="ScheduleTimeSeries",
            meaning=("BusinessType", "Product", "InArea", "OutArea", "InParty", "OutParty"),
            originals=families.ORIGINALS,
        ),
    ),
    identifiers=Identifiers(eics=under("ScheduleTimeSeries", "InParty", "OutParty")),
    steps=procurement.steps("Beschaffung energetischer Ausgleich bei Beschaffungsvorbehalt", "Z07"),
)


@rule("anforderung.one-area", WARNING, every_series)
def one_area(series: Series, _: Document) -> Faults:
    """InArea equals OutArea."""
    return families.different_areas(series)


@rule("anforderung.quantity", WARNING, every_series)
def quantity(series: Series, _: Document) -> Faults:
    """Qty is not negative and has at most three decimals, as the 1.0a schema demands."""
    for node in values_unlike(series, _QUANTITY):
        yield wrong_quantity(series, node, tr("expected 0 or more, with at most three decimals"))


def _history() -> History:
    """A request keeps its day and its series."""
    from redispatch.core.rules.history import revisions, series_changes
    from redispatch.core.rules.history.forwarded import forwarded

    rules = (
        *revisions.COUNTING,
        revisions.day_changed,
        forwarded,
        series_changes.series_dropped,
        series_changes.series_meaning.versions(since="1.0a", elsewhere=WARNING),
    )
    return History(rules)


FORMAT = Format(
    layout=LAYOUT,
    rules=(
        *procurement.RULES,
        # The Anwendungstabelle states these, and that of 1.0a is not at hand.
        header.roles.versions(until="1.0", elsewhere=WARNING),
        originals.versions(until="1.0", elsewhere=WARNING),
        identifiers.eic,
        one_area,
        quantity,
    ),
    history=_history,
)
