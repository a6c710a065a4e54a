"""German and everyday names for the fields and codes that formats have in common.

Names are compared in lower case, with umlauts spelt out and without blanks or punctuation.
"""

from redispatch.authoring.vocabulary import Term, Vocabulary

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
