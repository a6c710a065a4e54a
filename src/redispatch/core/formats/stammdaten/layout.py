"""Where each version of the Stammdaten keeps its header, its objects and its identifiers."""

from redispatch.core.document import Layout
from redispatch.core.document.layout import Identifiers, Originals, under

UNIT = "SR_Objekt/Enthaltene_TR"
_CHAIN = ("Betroffene_Netzbetreiber", "Weitere_betroffene_Netzbetreiber")
_LOCATION = f"{UNIT}/Marktlokation"
_QUOTA = "SR_Objekt/Individuelle_Quote/Quote"
_COMPENSATION = "Bilanzkreis_Ausgleichsfahrplan_anfNB"
_REQUESTER = f"{_COMPENSATION}/anfordernder_Netzbetreiber"

_FIRST = Identifiers(
    partners=(
        *under("SR_Objekt", "Anschluss_Netzbetreiber", "Anweisender_Netzbetreiber", *_CHAIN),
        "SR_Objekt/Einsatzverantwortlicher",
        f"{UNIT}/Betreiber_TR",
        *under(_LOCATION, "Lieferant_Marktlokation", "Tranche/Lieferant_Tranche"),
        *under("CR_Objekt", "Clusternder_Netzbetreiber", *_CHAIN),
        *under("SG_Objekt", "Anschluss_Netzbetreiber", *_CHAIN),
    ),
    eics=(
        f"{UNIT}/Code_Kraftwerk",
        *under(_LOCATION, "Bilanzkreis_Marktlokation", "Tranche/Bilanzkreis_Tranche"),
    ),
    resources=(
        "SR_Objekt",
        "CR_Objekt",
        "SG_Objekt",
        UNIT,
        f"{UNIT}/Zuordnung_Speicher",
        *under(
            "CR_Objekt/Enthaltene_Objektreferenzen",
            "SR_Objekt_Referenz",
            "CR_Objekt_Referenz",
            "SG_Objekt_Referenz",
        ),
        "SG_Objekt/Enthaltene_Objektreferenzen/SR_Objekt_Referenz",
    ),
    market_locations=(_LOCATION, f"{_LOCATION}/Tranche"),
)
_UNTIL_1_1A = Layout(
    name="Stammdaten",
    identification="DocumentIdentification",
    revision=None,
    type="DocumentType",
    created="Erstellungszeitpunkt",
    sender="Sender",
    sender_role="Senderrolle",
    receiver="Empfaenger",
    receiver_role="Empfaengerrolle",
    objects=("SR_Objekt", "CR_Objekt", "SG_Objekt"),
    originals=Originals(
        sender="OriginalSender",
        identification="OriginalDokumentID",
        created="OriginalErstellungszeitpunkt",
        first_identification="RefDokumentID",
    ),
    identifiers=_FIRST,
    second_ack=("Meldungsstatus", "A14"),
)
# Version 1.2 brought quotas, the end of an object, and the balance groups of grid operators.
LAYOUT = _UNTIL_1_1A._replace(
    identifiers=_FIRST._replace(
        partners=(*_FIRST.partners, f"{_REQUESTER}/Marktpartner_ID"),
        unchecked_partners=(f"{_QUOTA}/Lieferant",),
        eics=(
            *_FIRST.eics,
            f"{_QUOTA}/Bilanzkreis_Ausgleichsfahrplan",
            f"{_REQUESTER}/Bilanzkreis_anfNB",
        ),
        resources=(
            *_FIRST.resources,
            "Existenzende/Objektreferenz",
            f"{_COMPENSATION}/SR_Objekt_Referenz",
        ),
    ),
    until={"1.1a": _UNTIL_1_1A},
)
