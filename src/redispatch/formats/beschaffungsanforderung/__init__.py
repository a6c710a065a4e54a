"""The Beschaffungsanforderung: the Beschaffungsvorbehalt's rules, and those on its schedules."""

from redispatch.document.document import Document
from redispatch.document.series import Series
from redispatch.formats import beschaffungsvorbehalt
from redispatch.rules import identifiers
from redispatch.rules.quantities import found, unlike
from redispatch.rules.rule import WARNING, Fault, Faults, every_series, rule


def different_areas(series: Series) -> Faults:
    into, out_of = series["InArea"], series["OutArea"]
    if into.code != out_of.code:
        message = f"{series.title} has InArea {into.label} but OutArea {out_of.label}"
        yield Fault(out_of, f"{message}; the energy changes hands within one control area")


@rule("anforderung.one-area", WARNING, "InArea equals OutArea.", every_series)
def one_area(series: Series, _: Document) -> Faults:
    return different_areas(series)


@rule(
    "anforderung.quantity",
    WARNING,
    "Qty is not negative and has at most three decimals, as the 1.0a schema demands.",
    every_series,
)
def quantity(series: Series, _: Document) -> Faults:
    for node in unlike(series, r"\+?[0-9]*(?:\.[0-9]{0,3}0*)?|-0*\.?0*"):
        yield Fault(node, f"{found(series, node)}; expected 0 or more, with at most three decimals")


RULES = (*beschaffungsvorbehalt.RULES, identifiers.eic, one_area, quantity)
