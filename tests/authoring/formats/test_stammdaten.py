from datetime import date

import pytest

import redispatch
from redispatch import Party, make
from redispatch.errors import CannotBuild, InvalidDocument
from tests.support import OPERATOR, OTHER_OPERATOR, PLANT, PROVIDER, TURBINE, WIND, example, utc

DAY, MADE = date(2027, 1, 1), utc(2026, 12, 20, 13)
UNIT = {"TR-ID": TURBINE, "Typ": "SEE", "Abrechnungsmodell": "exact settlement"}
RESOURCE = {
    "SR-ID": WIND,
    "Anschluss Netzbetreiber": OPERATOR,
    "Bilanzierungsmodell": "Planwert",
    "Regelzone": "TenneT",
    "Technische Ressourcen": [UNIT],
}
STEPS = {"Fixierung": "Z02", "Schritte Einheit": "%", "Schrittweite": 10, "Min": 0, "Max": 100}


def written(*arguments, sender=PLANT, **options):
    document = make.stammdaten(sender, PROVIDER, DAY, *arguments, **{"created": MADE} | options)
    return redispatch.serialize(document).decode()


def test_every_part_of_the_example_can_be_given():
    tranche = {"Code": "50000000021", "Bilanzkreis_Tranche": "11XBEISPIEL-EIN9"}
    tranche |= {"Lieferant_Tranche": PLANT, "Einheit": "P1", "Größe": 100}
    location = {"MaLo-ID": "50000000013", "Lieferrichtung": "production", "Tranchen": tranche}
    location |= {"Spannungsebene Marktlokation": "Mittelspannung"}
    location |= {"Messlokation": "DE00000112345BEISPIEL000000000001"}
    unit = UNIT | {"Marktlokationen": [location], "Nettonennleistung Prod [kW]": 3600}
    unit |= {"anlagentyp": "Windrad für Schwachwind", "LaengeOst": 9.5, "BreiteNord": 53.25}
    resource = RESOURCE | {
        "Klarname": "MUSTERSTADT_WIND_1",
        "Betroffene Netzbetreiber": [OPERATOR, OTHER_OPERATOR],
        "Einsatzverantwortlicher": PLANT,
        "Energietraeger": "onshore wind",
        "Verguetungsart": None,
        **(STEPS | {"Schritte Einheit": "MW", "Schrittweite": 0.1, "Max": 3.6}),
        "Lastgradient Erhöhung Gradient": 20,
        "Lastgradient Erhöhung Einheit": "%/min",
        "Lastgradient Erhöhung Basisgröße": 3.6,
        "Quoten": [
            {"Wert": share, "Bilanzkreis Ausgleichsfahrplan": group, "Lieferant": PLANT}
            for share, group in ((70, "11XBEISPIEL-EIN9"), (30, "11XBEISPIEL-AUSG"))
        ],
        "Technische Ressourcen": [unit],
    }
    options = {"status": "creation", "document_type": "Z03", "identification": "STAMM-1220"}
    document = make.stammdaten(OPERATOR, PROVIDER, DAY, [resource], created=MADE, **options)
    assert document == redispatch.parse(example("stammdaten"))


def test_a_plant_operator_sends_reduced_master_data():
    xml = written(RESOURCE, status="update", sender=Party(PLANT, scheme="A10"))
    for part in (">Z02</DocumentType", ">A27<", ">A39<", ">A15<", '<Sender Codierung="A10"'):
        assert part in xml


@pytest.mark.parametrize(("year", "width"), [(2021, "10"), (2026, "10.000")])
def test_percentages_are_spelt_as_the_version_wants_them(year, width):
    xml = written(RESOURCE | STEPS, status="creation", created=utc(year, 12, 20))
    assert f'Schrittweite="{width}"' in xml


def test_a_cluster_names_its_members():
    cluster = {"CR-ID": "ACLUSTER019", "Clusternder Netzbetreiber": OPERATOR, "tx Cluster": 30}
    cluster |= {"Betroffene Netzbetreiber": OPERATOR, "T Abruf final": 5, "SR im Cluster": [WIND]}
    xml = written(clusters=[cluster], status="creation", sender=OPERATOR)
    for part in (
        ">Z04<",
        ">A18</Senderrolle",
        f'<SR_Objekt_Referenz Codierung="NDE" Code="{WIND}"',
    ):
        assert part in xml


def test_an_end_is_a_deactivation():
    xml = written(ended=WIND, document_type="Z02")
    assert ">A16<" in xml
    assert f'<Objektreferenz Codierung="NDE" Code="{WIND}"/>' in xml


@pytest.mark.parametrize(
    ("resource", "options", "message"),
    [
        (RESOURCE, {"status": None}, "missing: Meldungsstatus"),
        (RESOURCE, {"sender": Party(OPERATOR, "A18")}, "missing: DocumentType"),
        (RESOURCE, {"revision": 2}, "no revisions"),
        (RESOURCE, {"ended": WIND, "version": "1.1a"}, "no way to end an object"),
        (RESOURCE | {"Regelzone": None}, {}, r"resources\[0\], Regelzone: a value is missing"),
        (RESOURCE | {"Klarnahme": "A"}, {}, 'did you mean "Klarname"'),
        (RESOURCE | {"Klarname": ["A", "B"]}, {}, "Klarname is given more than once"),
        (RESOURCE | {"Technische Ressourcen": []}, {}, '"Technische Ressourcen" are missing'),
        (RESOURCE | {"Lastgradient Erhöhung Basisgröße": "3 MWh/min"}, {}, "expected MW"),
        (RESOURCE | {"Lastgradient Erhöhung Basisgröße": "3 Stück/min"}, {}, "expected MW"),
        (RESOURCE | STEPS | {"Schrittweite": 30}, {}, r"resources\[0\], Schritte Schrittweite"),
    ],
)
def test_what_is_wrong_or_in_doubt_is_refused(resource, options, message):
    with pytest.raises((CannotBuild, InvalidDocument), match=message):
        written([resource], **{"status": "creation"} | options)
