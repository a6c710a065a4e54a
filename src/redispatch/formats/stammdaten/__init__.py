"""The Stammdaten: the master data of resources, clusters and control groups."""

from redispatch.document import Layout
from redispatch.document.layout import Identifiers, Originals, under

_CHAIN = ("Betroffene_Netzbetreiber", "Weitere_betroffene_Netzbetreiber")
_UNIT = "SR_Objekt/Enthaltene_TR"
_LOCATION = f"{_UNIT}/Marktlokation"
_COMPENSATION = "Bilanzkreis_Ausgleichsfahrplan_anfNB"
LAYOUT = Layout(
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
    identifiers=Identifiers(
        partners=(
            *under("SR_Objekt", "Anschluss_Netzbetreiber", "Anweisender_Netzbetreiber", *_CHAIN),
            "SR_Objekt/Einsatzverantwortlicher",
            f"{_UNIT}/Betreiber_TR",
            *under(_LOCATION, "Lieferant_Marktlokation", "Tranche/Lieferant_Tranche"),
            *under("CR_Objekt", "Clusternder_Netzbetreiber", *_CHAIN),
            *under("SG_Objekt", "Anschluss_Netzbetreiber", *_CHAIN),
            f"{_COMPENSATION}/anfordernder_Netzbetreiber/Marktpartner_ID",
        ),
        unchecked_partners=("SR_Objekt/Individuelle_Quote/Quote/Lieferant",),
        eics=(
            "SR_Objekt/Individuelle_Quote/Quote/Bilanzkreis_Ausgleichsfahrplan",
            f"{_UNIT}/Code_Kraftwerk",
            *under(_LOCATION, "Bilanzkreis_Marktlokation", "Tranche/Bilanzkreis_Tranche"),
            f"{_COMPENSATION}/anfordernder_Netzbetreiber/Bilanzkreis_anfNB",
        ),
        resources=(
            "SR_Objekt",
            "CR_Objekt",
            "SG_Objekt",
            _UNIT,
            f"{_UNIT}/Zuordnung_Speicher",
            *under(
                "CR_Objekt/Enthaltene_Objektreferenzen",
                "SR_Objekt_Referenz",
                "CR_Objekt_Referenz",
                "SG_Objekt_Referenz",
            ),
            "SG_Objekt/Enthaltene_Objektreferenzen/SR_Objekt_Referenz",
            "Existenzende/Objektreferenz",
            f"{_COMPENSATION}/SR_Objekt_Referenz",
        ),
        market_locations=(_LOCATION, f"{_LOCATION}/Tranche"),
    ),
)
