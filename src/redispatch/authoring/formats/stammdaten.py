"""Makes master data from plain descriptions of its objects."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Unpack

from redispatch.authoring.draft import Common, Draft
from redispatch.authoring.follow_ups.copying import as_given
from redispatch.authoring.follow_ups.follow_up import FollowUp
from redispatch.authoring.follow_ups.taking_back import no_way
from redispatch.authoring.formats.format import Authoring
from redispatch.authoring.master_data.kinds import ObjectVocabulary, kinds_of
from redispatch.authoring.master_data.rows import Described, RowSpeller, objects_from
from redispatch.authoring.master_data.values import instant
from redispatch.authoring.recipe import Problems, Recipe
from redispatch.core.days import day_span, local_day, local_time, to_utc, utc_second
from redispatch.core.document import Document, Party
from redispatch.core.document.fields import document_fields
from redispatch.core.document.header import as_party
from redispatch.core.formats.stammdaten import DEACTIVATION
from redispatch.core.formats.stammdaten.layout import LAYOUT, UNIT
from redispatch.core.wording import listing
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import version_key
from redispatch.errors import CannotBuild

# JOINED: What people call the objects, units and codes of the Stammdaten, in a workbook and in `make`.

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


REDUCED, AGGREGATES = "Z02", "Z04"
RESOURCE_PROVIDER = "A27"


def stammdaten(
    sender: Party | str,
    receiver: Party | str,
    valid_from: date,
    resources: Iterable[Described] | Described = (),
    *,
    clusters: Iterable[Described] | Described = (),
    groups: Iterable[Described] | Described = (),
    ended: Iterable[str] | str = (),
    status: str | None = None,
    document_type: str | None = None,
    **common: Unpack[Common],
) -> Recipe:
    """By default, a plant operator's resources (Z02), or a grid operator's aggregates (Z04).

    An object is a dict from the headings of the workbook to values, with its parts as lists under
    the names of their sheets. `status` is "creation" or "update"; the codes of `ended` objects
    imply the deactivation. `valid_from` is a day or an aware time. The version is the one in force
    when the document is made.
    """
    if "revision" in common:
        raise CannotBuild('master data have no revisions; send them anew with status="update"')
    draft = Draft(LAYOUT, day_span(local_day(to_utc(common.get("created")))), common)
    kinds = {kind.path: kind for kind in kinds_of(draft.entry.schema.root, OBJECTS).parts}
    speller = RowSpeller(draft.entry.version, common.get("rounding", False), Problems())
    objects = {}
    for name, path, given in (
        ("resources", "SR_Objekt", resources),
        ("clusters", "CR_Objekt", clusters),
        ("groups", "SG_Objekt", groups),
        ("ended", "Existenzende/Objektreferenz", ended),
    ):
        if path in kinds:
            objects[name] = objects_from(kinds[path], given, name, speller)
        elif given:
            raise CannotBuild(f"{draft.entry} has no way to end an object")
    speller.problems.raise_if_any()
    filled = {name for name, own in objects.items() if own}
    role = draft.code(LAYOUT.sender_role, as_party(sender).role or RESOURCE_PROVIDER)
    header = {
        "DocumentType": document_type or _usual_type(filled, role),
        "Meldungsstatus": status or (DEACTIVATION if filled == {"ended"} else None),
        "Gueltig_ab": instant(valid_from),
    }
    recipe = draft.recipe(sender, receiver, {name: text for name, text in header.items() if text})
    fields = {n.replace("@codingScheme", "@Codierung"): given for n, given in recipe.fields.items()}
    return recipe._replace(
        fields=fields, objects=[item for own in objects.values() for item in own]
    )


def _usual_type(filled: set[str], sender_role: str) -> str | None:
    """Only where there is no doubt: a grid operator sends resources under more than one type."""
    if filled == {"resources"} and sender_role == RESOURCE_PROVIDER:
        return REDUCED
    return AGGREGATES if filled and filled <= {"clusters", "groups"} else None


# JOINED: Master data has no revisions. A document of its own says when its objects cease to exist.


def _end_of_existence(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    layout, root = document.layout, document.root
    # The objects outlive the version that announced them.
    entry = catalogue.nearest(layout.name, local_day(created))
    codes = [node.code for name in layout.objects for node in root.findall(name)]
    if root["Meldungsstatus"].code == DEACTIVATION:
        raise CannotBuild("the document ends its objects already")
    if "Existenzende" not in entry.schema.root.children:
        raise no_way(document, "the end of an object can be reported from version 1.2 on")
    if not codes:
        raise no_way(document, "only a resource, a cluster or a control group can end")
    end = end or max(created, root["Gueltig_ab"].instant)
    kept = set(layout.header_elements) - {layout.identification}
    fields = {n: t for n, t in document_fields(document).items() if n.partition("@")[0] in kept}
    fields |= {layout.created: utc_second(created), "Gueltig_ab": utc_second(end)}
    fields |= {f"Existenzende/Objektreferenz[{n}]": code for n, code in enumerate(codes, 1)}
    recipe = Recipe(entry, as_given(fields | {"Meldungsstatus": DEACTIVATION}), None, [])
    return FollowUp(recipe, [f"the end of {listing(codes)} is {local_time(end)} ({DEACTIVATION})"])


WITHDRAWAL = _end_of_existence

AUTHORING = Authoring(withdrawal=WITHDRAWAL, objects=OBJECTS)
