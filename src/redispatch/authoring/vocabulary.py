"""The words that people use for a format's fields, codes and series, in tables and in `make`."""

import re
from collections.abc import Iterator, Mapping
from enum import StrEnum, auto
from functools import cache
from typing import NamedTuple

from redispatch.authoring.labels import Label


class Term(StrEnum):
    """What most formats have, each under an element name of its own."""

    IDENTIFICATION = auto()
    REVISION = auto()
    TYPE = auto()
    PROCESS = auto()
    CREATED = auto()
    SENDER = auto()
    SENDER_ROLE = auto()
    RECEIVER = auto()
    RECEIVER_ROLE = auto()
    SERIES_IDENTIFICATION = auto()
    RESOURCE = auto()
    PROVIDER = auto()
    AREA = auto()
    BUSINESS_TYPE = auto()
    DIRECTION = auto()
    UNIT = auto()
    REASON = auto()
    RESOLUTION = auto()


class Misfit(NamedTuple):
    """Words that say a column holds something else than the format does.

    `problem` is a message for `tr`, in which {text} is the heading that has the words.
    With `where`, only if each of those fields has one of those codes.
    """

    pattern: str
    problem: str
    where: Mapping[Term, tuple[str, ...]] = {}


class Vocabulary(NamedTuple):
    """The words and units that are particular to one format."""

    # The elements for the terms that the format's layout does not place.
    elements: Mapping[Term, str] = {}
    # The element of the resource, for the document types that have another one.
    resource_by_type: Mapping[str, str] = {}
    # Names of series, and the fields that each stands for.
    series_names: Mapping[str, Mapping[str, str]] = {}
    # German and everyday words for the codes of a field, in lower case.
    code_words: Mapping[Term, Mapping[str, str]] = {}
    # The unit that each code of the unit field stands for.
    units: Mapping[str, str] = {"MAW": "MW", "P1": "%"}
    # The code of the unit for the business types that have one of their own, and for all others.
    unit_by_business_type: Mapping[str, str] = {}
    usual_unit: str | None = None
    misfits: tuple[Misfit, ...] = ()
    # Words that mark a column as the one that the format wants.
    value_words: str | None = None
    # Whether the value is 0 wherever a list of events has none.
    events: bool = False
    # The types of document in which a value of 0 is an event too, as it stops the plant.
    zero_counts_in: tuple[str, ...] = ()
    # The labels of the fields that `LABELS` lacks, or that this format has better words for.
    labels: Mapping[str, Label] = {}
    # The business type that a reason leaves no choice about.
    business_type_by_reason: Mapping[str, str] = {}

    def series_name(self, text: str) -> str | None:
        """The name as `series_names` has it, if the whole text is a spelling of one."""
        for name, match in self.names_in(text):
            if match[0] == text.strip():
                return name
        return None

    def name_for(self, fields: Mapping[str, str]) -> str | None:
        """The name that stands for a series with these fields."""
        for name, named_fields in self.series_names.items():
            if named_fields.items() <= fields.items():
                return name
        return None

    def names_in(self, text: str) -> Iterator[tuple[str, re.Match[str]]]:
        """The names of series that occur in the text, each with where it does."""
        for name in self.series_names:
            if match := _spellings(name).search(text):
                yield name, match


# For each sign, the patterns of its symbols and of its words.
_SIGNS = {"+": (r"\+", r"pos(?:itive?)?\.?|plus"), "-": ("[-−–]", r"neg(?:ative?)?\.?|minus")}


@cache
def _spellings(name: str) -> re.Pattern[str]:
    """A pattern for the ways in which people spell the name of a series.

    +RDV is also RDV+, RDV_pos and pos. RDV; Pdar (Wind) is also P_dar Wind.
    """
    stem, _, addition = name.lstrip("+-").rstrip(")").partition(" (")
    body = stem
    if stem[1:].islower():  # a symbol with a subscript, such as Pmax
        body = f"{stem[0]}[ _]?{stem[1:]}"
    if addition:
        body += rf"[ _-]?(?:\({addition}\)|{addition})"
    if name[0] in _SIGNS:
        sign, word = _SIGNS[name[0]]
        before = rf"(?:^{sign} ?|{sign}|(?:{word})[ _]?){body}"
        body = rf"{before}|{body}(?:[ _]?(?:{sign}|{word})| ?\((?:{sign}|{word})\))"
    return re.compile(rf"(?<![^\W_])(?:{body})(?![^\W_])", re.IGNORECASE)


# What a template calls the fields that formats have in common.
LABELS = {
    Term.IDENTIFICATION: Label("Document ID", "Dokumentnummer"),
    Term.REVISION: Label("Revision", "Revision"),
    Term.TYPE: Label("Document type", "Dokumenttyp"),
    Term.PROCESS: Label("Process type", "Prozesstyp"),
    Term.CREATED: Label("Created", "Erstellungszeitpunkt"),
    Term.SENDER: Label("Sender", "Absender"),
    Term.SENDER_ROLE: Label("Sender role", "Absenderrolle"),
    Term.RECEIVER: Label("Receiver", "Empfänger"),
    Term.RECEIVER_ROLE: Label("Receiver role", "Empfängerrolle"),
    Term.RESOURCE: Label("Resource", "Ressource"),
    Term.PROVIDER: Label("Resource provider", "Einsatzverantwortlicher"),
    Term.AREA: Label("Control area", "Regelzone"),
    Term.DIRECTION: Label("Direction", "Richtung"),
    Term.REASON: Label("Reason", "Grund"),
}

# German and everyday names for the fields and codes that formats have in common. They are compared
# in lower case, with umlauts spelt out and without blanks or punctuation.
FIELD_NAMES = {
    Term.IDENTIFICATION: "identification documentid dokumentid dokumentenid dokumentnummer "
    "dokumentennummer dokumentidentifikation dokumentenidentifikation meldungsid nachrichtenid",
    Term.REVISION: "revision rev revisionsnummer revisionsnr revisionnumber documentversion "
    "dokumentversion dokumentenversion meldungsversion fahrplanversion versionsnummer "
    "revisionnr revisionsstand versionsnr",
    Term.TYPE: "documenttype dokumenttyp dokumententyp dokumentart dokumentenart meldungstyp",
    Term.PROCESS: "processtype prozesstyp prozess",
    Term.CREATED: "created erstellungszeitpunkt erstellungszeit erzeugungszeitpunkt",
    Term.SENDER: "sender absender senderid absenderid sendermpid absendermpid mpidabsender",
    Term.SENDER_ROLE: "senderrole senderrolle absenderrolle rolleabsender",
    Term.RECEIVER: "receiver recipient empfaenger receiverid empfaengerid empfaengermpid "
    "mpidempfaenger",
    Term.RECEIVER_ROLE: "receiverrole empfaengerrolle rolleempfaenger",
    Term.SERIES_IDENTIFICATION: "seriesid timeseriesid zeitreihenid zeitreihenreferenz "
    "zeitreihenreferenznummer",
    Term.RESOURCE: "resource ressource resourceid ressourceid ressourcenid resourcecode "
    "ressourcencode resourceobject ressourcenobjekt sr srid tr trid crid sgid "
    "steuerbareressource technischeressource clusterressource steuergruppe",
    Term.PROVIDER: "resourceprovider eiv einsatzverantwortlicher",
    Term.AREA: "area controlarea connectingarea regelzone anschlussregelzone uenb",
    Term.BUSINESS_TYPE: "businesstype zeitreihentyp zeitreihenart geschaeftstyp kostenart",
    Term.DIRECTION: "direction richtung energierichtung",
    Term.UNIT: "unit units einheit einheiten masseinheit mengeneinheit measurementunit uom",
    Term.REASON: "reason reasoncode grund ursache",
    Term.RESOLUTION: "resolution resolutioncode aufloesung zeitraster raster",
}
_ROLES = {
    "nb": "A18",
    "netzbetreiber": "A18",
    "eiv": "A27",
    "einsatzverantwortlicher": "A27",
    "dp": "A39",
}
CODE_WORDS = {
    Term.SENDER_ROLE: _ROLES,
    Term.RECEIVER_ROLE: _ROLES,
    Term.DIRECTION: dict.fromkeys(("hoch", "hochfahren", "positiv"), "A01")
    | dict.fromkeys(("runter", "runterfahren", "negativ"), "A02")
    | {"wirkleistungseinspeisungerhoehen": "A01", "wirkleistungseinspeisungreduzieren": "A02"},
}

# The elements of the terms, in the two families of formats.
SCHEDULE_ELEMENTS = {
    Term.PROCESS: "ProcessType",
    Term.PROVIDER: "ResourceProvider",
    Term.AREA: "ConnectingArea",
    Term.BUSINESS_TYPE: "BusinessType",
}
MARKET_ELEMENTS = {
    Term.PROCESS: "process.processType",
    Term.AREA: "biddingZone_Domain.mRID",
    Term.BUSINESS_TYPE: "businessType",
    Term.REASON: "Reason/code",
}
PLAIN_SCHEDULE = Vocabulary(SCHEDULE_ELEMENTS)
