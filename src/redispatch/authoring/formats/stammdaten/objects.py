"""What people call the objects, units and codes of the Stammdaten, in a workbook and in `make`."""

from redispatch.authoring.master_data.kinds import ObjectVocabulary
from redispatch.core.formats.stammdaten import UNIT
from redispatch.core.xsd.catalogue import version_key

_MEMBERS = "Enthaltene_Objektreferenzen"

# The meaning of a code, and other words for it as `headings.key` spells them.
_WORDS = {
    "yes": "ja true wahr 1",
    "no": "nein false falsch 0",
    "creation": "neu neuanlage",
    "update": "aenderung aktualisierung",
    "deactivation": "deaktivierung",
    "biomass": "biomasse",
    "lignite": "braunkohle",
    "natural gas": "erdgas",
    "hard coal": "steinkohle",
    "petroleum products": "mineraloelprodukte",
    "geothermal": "geothermie",
    "pumped storage": "pumpspeicher",
    "run-of-river": "laufwasser",
    "reservoir hydro": "speicherwasser",
    "nuclear": "kernenergie",
    "landfill, mine or sewage gas": "deponiegas grubengas klaergas",
    "solar": "solarestrahlungsenergie photovoltaik pv",
    "waste": "abfall",
    "offshore wind": "windoffshore windenergieoffshoreanlage",
    "onshore wind": "windonshore windenergieonshoreanlage",
    "battery storage": "batteriespeicher",
    "emergency generator": "notstromaggregat",
    "other": "sonstiges",
    "exact value": "exakt",
    "upper limit": "max",
    "lower limit": "min",
    "setpoint": "sollwert",
    "planned-value model": "planwert planwertmodell",
    "forecast model": "prognose prognosemodell",
    "forecast model with planning data": "prognosemitplanungsdatenlieferung",
    "flat-rate settlement": "pauschal",
    "exact settlement": "spitz",
    "simplified exact settlement": "spitzlight",
    "generating unit": "stromerzeugungseinheit",
    "storage unit": "stromspeichereinheit",
    "production": "erzeugung einspeisung",
    "consumption": "verbrauch entnahme",
    "extra-high voltage": "hoechstspannung hoes",
    "high voltage": "hochspannung hs",
    "medium voltage": "mittelspannung ms",
    "low voltage": "niederspannung ns",
}


def _least_decimals(version: str | None, name: str) -> int:
    return 3 if "/Schritte@" in name and version_key(version) >= version_key("1.4b") else 0


OBJECTS = ObjectVocabulary(
    kinds={
        "SR_Objekt": ("Steuerbare Ressourcen", "SR-ID"),
        UNIT: ("Technische Ressourcen", "TR-ID"),
        f"{UNIT}/Marktlokation": ("Marktlokationen", "MaLo-ID"),
        f"{UNIT}/Marktlokation/Tranche": ("Tranchen", "Tranchen-ID"),
        "SR_Objekt/Individuelle_Quote/Quote": ("Quoten", ""),
        "CR_Objekt": ("Cluster", "CR-ID"),
        f"CR_Objekt/{_MEMBERS}/SR_Objekt_Referenz": ("SR im Cluster", "SR-ID"),
        f"CR_Objekt/{_MEMBERS}/CR_Objekt_Referenz": ("CR im Cluster", "Enthaltene CR-ID"),
        f"CR_Objekt/{_MEMBERS}/SG_Objekt_Referenz": ("SG im Cluster", "SG-ID"),
        "SG_Objekt": ("Steuergruppen", "SG-ID"),
        f"SG_Objekt/{_MEMBERS}/SR_Objekt_Referenz": ("SR in Steuergruppe", "SR-ID"),
        "Existenzende/Objektreferenz": ("Existenzende", "Objekt-ID"),
        "Bilanzkreis_Ausgleichsfahrplan_anfNB/anfordernder_Netzbetreiber": (
            "Anfordernde Netzbetreiber",
            "",
        ),
    },
    unspoken=("Technische_Parameter", "Betrieb", "Steuerbarkeit"),
    unit_attribute="Einheit",
    rank_attribute="Pos",
    units={
        "megawatt": "MW",
        "megawatt hour": "MWh",
        "metre": "m",
        "minutes": "min",
        "percent": "%",
        "percent of the rated power": "%",
        "percent a minute": "%/min",
        "MW a minute": "MW/min",
        "LaengeOst": "°",
        "BreiteNord": "°",
    },
    words={word: meaning for meaning, words in _WORDS.items() for word in words.split()},
    least_decimals=_least_decimals,
)
