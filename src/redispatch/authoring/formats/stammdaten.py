"""How people write master data (Stammdaten): in `make`, in a workbook, and to end an object."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from itertools import chain
from typing import Any, Unpack

from redispatch.authoring.draft import Common, Draft
from redispatch.authoring.follow_ups.copying import as_given
from redispatch.authoring.follow_ups.follow_up import FollowUp
from redispatch.authoring.follow_ups.taking_back import no_way
from redispatch.authoring.formats.format import Authoring
from redispatch.authoring.labels import Label
from redispatch.authoring.master_data.kinds import ObjectVocabulary, kinds_of
from redispatch.authoring.master_data.rows import Described, RowSpeller, objects_from
from redispatch.authoring.master_data.values import instant
from redispatch.authoring.recipe import ObjectRecipe, Problems, Recipe
from redispatch.authoring.vocabulary import LABELS, Term
from redispatch.core.days import day_span, local_day, local_time, to_utc, utc_second
from redispatch.core.document import Document, Party
from redispatch.core.document.fields import document_fields
from redispatch.core.document.header import as_party
from redispatch.core.formats.stammdaten import DEACTIVATION
from redispatch.core.formats.stammdaten.layout import LAYOUT, UNIT
from redispatch.core.language import tr
from redispatch.core.wording import listing
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import version_key
from redispatch.errors import CannotBuild

REDUCED, AGGREGATES = "Z02", "Z04"
RESOURCE_PROVIDER = "A27"
# For each argument of `stammdaten` that takes objects, where they stand in the document.
_PATHS = {
    "resources": "SR_Objekt",
    "clusters": "CR_Objekt",
    "groups": "SG_Objekt",
    "ended": "Existenzende/Objektreferenz",
}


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
        raise CannotBuild(tr('master data have no revisions; send them anew with status="update"'))
    draft = Draft(LAYOUT, day_span(local_day(to_utc(common.get("created")))), common)
    given = {"resources": resources, "clusters": clusters, "groups": groups, "ended": ended}
    objects = _objects_by_argument(draft, given)
    role = draft.code(LAYOUT.sender_role, as_party(sender).role or RESOURCE_PROVIDER)
    if not status and objects.keys() == {"ended"}:
        status = DEACTIVATION
    header = {
        "DocumentType": document_type or _usual_type(set(objects), role),
        "Meldungsstatus": status,
        "Gueltig_ab": instant(valid_from),
    }
    recipe = draft.recipe(sender, receiver, {name: text for name, text in header.items() if text})
    fields = {
        name.replace("@codingScheme", "@Codierung"): text for name, text in recipe.fields.items()
    }
    return recipe._replace(fields=fields, objects=list(chain.from_iterable(objects.values())))


def _objects_by_argument(draft: Draft, given: Mapping[str, Any]) -> dict[str, list[ObjectRecipe]]:
    """The objects of each argument of `stammdaten` that has any."""
    kinds = {kind.path: kind for kind in kinds_of(draft.entry.schema.root, OBJECTS).parts}
    speller = RowSpeller(draft.entry.version, draft.common.get("rounding", False), Problems())
    objects = {}
    for argument, path in _PATHS.items():
        if path in kinds:
            objects[argument] = objects_from(kinds[path], given[argument], argument, speller)
        elif given[argument]:
            raise CannotBuild(tr("{format} has no way to end an object", format=draft.entry))
    speller.problems.raise_if_any()
    return {argument: found for argument, found in objects.items() if found}


def _usual_type(arguments: set[str], sender_role: str) -> str | None:
    """The document type for the `arguments` that have objects, where there is no doubt about it.

    A grid operator sends resources under more than one type.
    """
    if arguments == {"resources"} and sender_role == RESOURCE_PROVIDER:
        return REDUCED
    if arguments and arguments.issubset({"clusters", "groups"}):
        return AGGREGATES
    return None


def _end_of_existence(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    """Takes master data back. They have no revisions, so a new document ends their objects."""
    layout, root = document.layout, document.root
    # The objects outlive the version that announced them.
    entry = catalogue.nearest(layout.name, local_day(created))
    codes = [node.code for name in layout.objects for node in root.findall(name)]
    if root["Meldungsstatus"].code == DEACTIVATION:
        raise CannotBuild(tr("the document ends its objects already"))
    if "Existenzende" not in entry.schema.root.children:
        raise no_way(document, tr("the end of an object can be reported from version 1.2 on"))
    if not codes:
        raise no_way(document, tr("only a resource, a cluster or a control group can end"))
    if end is None:
        end = max(created, root["Gueltig_ab"].instant)

    kept = set(layout.header_elements) - {layout.identification}
    fields = {}
    for name, text in document_fields(document).items():
        element, _, _ = name.partition("@")
        if element in kept:
            fields[name] = text
    fields[layout.created] = utc_second(created)
    fields["Gueltig_ab"] = utc_second(end)
    for number, code in enumerate(codes, 1):
        fields[f"Existenzende/Objektreferenz[{number}]"] = code
    fields["Meldungsstatus"] = DEACTIVATION
    recipe = Recipe(entry, as_given(fields), None, [])
    remark = tr(
        "the end of {objects} is {end} ({code})",
        objects=listing(codes),
        end=local_time(end),
        code=DEACTIVATION,
    )
    return FollowUp(recipe, [remark])


# What people call the objects, units and codes, in a workbook and in `make`.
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
    """How many decimals a field must show: three for the steps of control from version 1.4b on."""
    if "/Schritte@" in name and version_key(version) >= version_key("1.4b"):
        return 3
    return 0


# Well above the largest that are built, and below what a usual size in kW would be in MW.
_MOST_MEGAWATTS_OF_A_UNIT = {
    "": 2000,
    "onshore wind": 100,
    "offshore wind": 100,
    "solar": 300,
    "biomass": 150,
    "run-of-river": 200,
    "geothermal": 100,
    "landfill, mine or sewage gas": 100,
    "emergency generator": 100,
}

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
    not_in_headings=("Technische_Parameter", "Betrieb", "Steuerbarkeit"),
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
    most_megawatts={
        "Steuerbare Ressourcen": {"": 3000},
        "Technische Ressourcen": _MOST_MEGAWATTS_OF_A_UNIT,
    },
    labels={
        LAYOUT.identification: LABELS[Term.IDENTIFICATION],
        "DocumentType": LABELS[Term.TYPE],
        LAYOUT.created: LABELS[Term.CREATED],
        LAYOUT.sender: LABELS[Term.SENDER],
        LAYOUT.sender_role: LABELS[Term.SENDER_ROLE],
        LAYOUT.receiver: LABELS[Term.RECEIVER],
        LAYOUT.receiver_role: LABELS[Term.RECEIVER_ROLE],
        "Gueltig_ab": Label("Valid from", "Gültig ab"),
        "Meldungsstatus": Label("Message status", "Meldungsstatus"),
        "Bilanzkreis_Ausgleichsfahrplan_anfNB/SR_Objekt_Referenz": Label(
            "Resource, only for type Z14", "Ressource, nur beim Typ Z14"
        ),
    },
    umlauts={
        "Empfaenger": "Empfänger",
        "Erhoehung": "Erhöhung",
        "Laenge": "Länge",
        "Verguetung": "Vergütung",
        "gueltig": "gültig",
        "hoehe": "höhe",
        "laeufig": "läufig",
        "roesse": "röße",
        "schluessel": "schlüssel",
        "traeger": "träger",
    },
)

AUTHORING = Authoring(withdrawal=_end_of_existence, objects=OBJECTS)
