from pathlib import Path

from tests.core.formats.case import Case
from tests.support import OPERATOR, OTHER_OPERATOR, SOLAR, after, second, value, without

STAMM = "stammdaten"
ENDING = after(
    "SR_Objekt", f'<Existenzende><Objektreferenz Codierung="NDE" Code="{SOLAR}"/></Existenzende>'
)
CHARGING = after("Nettonennleistung_Prod", '<Wirkleistung_Einspeichern_max Einheit="MAW">1</Wirkleistung_Einspeichern_max>')  # fmt: skip
STOPPING = "<Lastgradient", '<Abfahrzeit Einheit="Z01">45</Abfahrzeit><Lastgradient'
TOLERATING = after("Energietraeger", "<Status_Duldungsfall>A01</Status_Duldungsfall>")
SETPOINT = after("Steuerbarkeit", "<Abrufart_Aufforderungsfall>Z02</Abrufart_Aufforderungsfall>")


def sample_text(version):
    return (Path(__file__).parent / "samples" / f"{version}.xml").read_text("utf-8")


def older(version):
    """The edits that put a version's sample in the example's place."""
    return [(r"\A.+", lambda _: sample_text(version))]


def rated(megawatts):
    return ">3.6</Netto", f">{megawatts}</Netto"


def shutdown(day):
    return "2040-01-01", day


def attribute(name, new):
    return f' {name}="[^"]*"', f' {name}="{new}"', 1


def levels(*numbers):
    listed = "".join(f"<Einzelstufe>{number}.000</Einzelstufe>" for number in numbers)
    return f'<Stufen Einheit="P1">{listed}</Stufen>'


def percent_steps(width, most):
    return (
        "<Schritte [^>]*>",
        f'<Schritte Einheit="P1" Schrittweite="{width}" Max="{most}" Min="0.000"/>',
    )


def cluster(minutes):
    return after(
        "SR_Objekt",
        f'<CR_Objekt Codierung="NDE" Code="ACLUSTER019"><Clusternder_Netzbetreiber Codierung="NDE" '
        f'Code="{OPERATOR}"/><Betroffene_Netzbetreiber Codierung="NDE" Code="{OPERATOR}" Pos="1"/>'
        f'<tx_Cluster Einheit="Z01">30</tx_Cluster><T_Abruf_final Einheit="Z01">{minutes}'
        "</T_Abruf_final><Enthaltene_Objektreferenzen/></CR_Objekt>",
    )


def further_operator(code):
    element = f'<Weitere_betroffene_Netzbetreiber Codierung="NDE" Code="{code}"/>'
    return "<Einsatzverantwortlicher", element + "<Einsatzverantwortlicher"


def efficiency(percent):
    element = f'<Wirkungsgrad_Speicher Einheit="P1">{percent}</Wirkungsgrad_Speicher>'
    return after("Geokoordinaten", element)


def quotas(first, other):
    return [('"70.000"', f'"{first}"'), ('"30.000"', f'"{other}"')]


ERRORS = [
    Case("stammdaten.end-status", STAMM, [], [value("Meldungsstatus", "A16")], [ENDING]),
    Case("stammdaten.chain-positions", STAMM, [('Pos="2"', 'Pos="3"')], [('Pos="2"', 'Pos="+02"')]),
    Case("stammdaten.chain-start", STAMM, [(f'{OPERATOR}" Pos', f'{OTHER_OPERATOR}" Pos')]),
    Case("stammdaten.control", STAMM, [without("Schritte")], [without("Steuerbarkeit")]),
    Case("stammdaten.control", STAMM, [("<Schritte", levels(0, 30, 100) + "<Schritte")]),
    Case("stammdaten.step-range", STAMM, [percent_steps("10.000", "110.000")], [percent_steps("10.000", "100.000")]),
    Case("stammdaten.step-range", STAMM, [attribute("Max", "+3.6")], [attribute("Max", "3.6")]),
    Case("stammdaten.step-fit", STAMM, [attribute("Max", "3.650")], [attribute("Max", "0.300")]),
    Case("stammdaten.step-fit", STAMM, [attribute("Min", "3.700")]),
    Case("stammdaten.quotas", STAMM, quotas("70.000", "29.999"), quotas("66.667", "33.333")),
    Case("stammdaten.quotas", STAMM, quotas("100.000", "0.000")),
    Case("stammdaten.tranche-size", STAMM, [attribute("Groesse", "100.01")], [attribute("Groesse", "0.01")]),
    Case("stammdaten.tranche-size", STAMM, [('"P1" Groesse', '"Z01" Groesse')], [('"P1" Groesse="100"', '"Z01"')]),
    Case("stammdaten.gradient", STAMM, [attribute("Gradient", "2.5")], [attribute("Gradient", "100")]),
    Case("stammdaten.final-call", STAMM, [cluster(6)], [cluster(5)]),
    Case("stammdaten.efficiency", STAMM, [efficiency("100.001")], [efficiency("100")], [value("Typ", "SSE")]),
    Case("stammdaten.step-spelling", STAMM, [attribute("Max", "100.000")], [], older("1.4")),
    Case("stammdaten.rating", STAMM, [rated("1000000")], [rated("999999.999")], older("1.2")),
    Case("stammdaten.shutdown-day", STAMM, [shutdown("2040-01-01Z")], [], older("1.2")),
    Case("stammdaten.storage-only", STAMM, [], [value("Typ", "SSE")], [*older("1.3"), CHARGING]),
]  # fmt: skip

WARNINGS = [
    Case("id.partner-check-digit", STAMM, [(OTHER_OPERATOR, "9999000004041")]),
    Case("id.market-location", STAMM, [("50000000013", "41373559242")], [("50000000013", "41373559241")]),
    Case("stammdaten.deactivation", STAMM, [value("Meldungsstatus", "A16")]),
    Case("stammdaten.unique-code", STAMM, [second("Enthaltene_TR")], [second("Enthaltene_TR", ("DWINDRAD014", "DSPEICHER17"))]),
    Case("stammdaten.further-operators", STAMM, [further_operator(OTHER_OPERATOR)], [further_operator("9900909000005")]),
    Case("stammdaten.step-decimals", STAMM, [percent_steps("10", "100.000")]),
    Case("stammdaten.even-levels", STAMM, [("<Schritte [^>]*>", levels(0, 50, 100))], [("<Schritte [^>]*>", levels(0, 30, 60, 100))]),
    Case("stammdaten.tranche-percent", STAMM, [(' Groesse="100"', "")]),
    Case("stammdaten.gradient-base", STAMM, [], [('"20" Einheit="Z01"', '"2.5" Einheit="Z02"')], [without("Basisgroesse")]),
    Case("stammdaten.coordinates", STAMM, [attribute("BreiteNord", "90.1")], [attribute("LaengeOst", "180")]),
    Case("stammdaten.lead-time", STAMM, [value("Gueltig_ab", "2028-12-20T13:00:01Z")], [value("Gueltig_ab", "2028-12-20T13:00:00Z")]),
    Case("stammdaten.lead-time", STAMM, [value("Gueltig_ab", "2026-03-02T00:00:00Z")], [value("Gueltig_ab", "2026-02-28T23:00:00Z")], [*older("1.2a"), value("Erstellungszeitpunkt", "2024-02-29T12:00:00Z")]),
    Case("stammdaten.shutdown-ahead", STAMM, [shutdown("2024-06-10")], [shutdown("2024-06-11")], older("1.3")),
    Case("stammdaten.storage-only", STAMM, [], [value("Typ", "SSE")], [efficiency("90")]),
    Case("stammdaten.thermal-only", STAMM, [], [value("Energietraeger", "B04")], [STOPPING]),
    Case("stammdaten.request-only", STAMM, [], [value("Status_Duldungsfall", "A02")], [TOLERATING, SETPOINT]),
    Case("stammdaten.thermal-only", STAMM, [], [value("Energietraeger", "B04")], [*older("1.3"), STOPPING]),
    Case("stammdaten.request-only", STAMM, [], [value("Status_Duldungsfall", "A02")], [*older("1.3"), TOLERATING, SETPOINT]),
]  # fmt: skip
