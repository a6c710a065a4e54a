"""How people spell units, zones and headings. A further spelling is a further word here.

Words are in lower case, with umlauts spelt out. The names of fields, codes and series belong to
the formats: see `formats/families/everyday.py` and each format's `vocabulary.py`.
"""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


OTHER_UNITS = (
    r"[kmg]?varh?|[kmg]?vah?(?<!\bva)|[kmg]?wh? ?(?:th|therm\w*)|twh?|kv|[kmg]j|ps|hp|btu|hz"
    r"|m/s|km/h|°c|n?m[³3](?:/h)?|t/h|w/m[²2]|usd|chf|gbp|\$|£|‰"
)
SCALES = (
    r"\b(?:tsd|tausend\w*|thousands?|mio|million\w*|kilo|mega|giga|milli|\w*faktor|factor"
    r"|zehntel\w*|hundert\w*|multipli\w+|skalier\w*|scaled?|vorzeichen|invertiert|inverted)\b"
    r"|(?<![\w.])(?<!\d )(?:x|mal|times|durch) ?-?\d|(?<=.)(?<!\d)(?<!\d )[×*] ?-?\d|\d ?\* ?[a-z]"
    r"|/ ?1[.,]?000\b|\b10\^|10[³⁶]|\bin 10+\b"
)

OTHER_ZONES = (
    r"[ECMPAIJBK][SD]T|[EW]ES?T|[OW]ES?Z|MSK|DST|(?:America|Asia|Africa|Australia|Europe|US)/\w+"
    r"|UK|British|London|Moskau\w*|Moscow|New York|Eastern|Pacific|(?:ost|west)europäisch\w*"
)

# Headings of times. They may be joined to one word, as in Periodenende.
DAY = _words("day date datum tag monat month")
HOUR = _words("stunde stunden hour std he")
TIME = _words(
    "zeit zeiten uhrzeit uhrzeiten uhr zeitstempel zeitpunkt zeitraum zeitangaben zeitscheibe time "
    "times timestamp timestamps stamp datetime ts mtu isp intervall interval periode period "
    "viertelstunde vh quarter slot"
)
START = _words("start starting begin beginn beginning anfang von vom ab from erster linksbuendig")
END = _words("end ende ending endend endet bis to until till letzter rechtsbuendig")
OF_A_TIME = _words(
    "liefer erfuellung mess ablese kalender gueltig valid delivery fahrplan ausfall wartung "
    "stoerung abruf unix epoch iso 8601 messung lieferung massnahme nichtverfuegbarkeit "
    "nichtbeanspruchbarkeit koordinierte coordinated intervalls zeitraums zeitbereich bereich "
    "prognose ereignis event outage leitsystem scada zaehler anlage step raster settlement "
    "target de deutschland 24h"
)
EVERY_DAY = _words("taeglich daily werktags jeweils")
NEXT_DAY = _words("folgetag morgen tomorrow next naechsten")
# Columns that make one date, or one time of day.
PARTS_OF_A_TIME = {
    "{}-{}-{}": ("jahr year", "monat month", "tag day"),
    "{}:{:0>2}": ("stunde hour", "minute"),
}
STEP_MINUTES = dict.fromkeys(_words("viertelstunde viertelstuendlich"), 15)
STEP_MINUTES |= dict.fromkeys(_words("stunde stuendlich hour hourly"), 60)
POSITION = _words("pos position")
COUNTER = _words("nr no nummer lfd index zeile")
ZONE = _words("zeitzone timezone zone tz utc offset zeitbasis zeitbezug")

# Headings of values, by what they measure.
ANY_VALUE = _words(
    "value values wert werte messwert messwerte qty quantity menge angaben daten strom"
)
POWER_VALUE = _words("leistung leistungen wirkleistung power p last load lastgang capacity")
ENERGY_VALUE = _words("energie energy arbeit wirkarbeit energiemenge ertrag yield")
MONEY_VALUE = _words("preis preise price prices kosten cost costs arbeitspreis entgelt")
SHARE_VALUE = _words("anteil anteile relativ relative auslastung share prozentual normiert")
OTHER_VALUE = (
    r"\b(?:blind\w+|schein(?:leistung|arbeit)|reactive|apparent|\w*temperature?|spannung|voltage"
    r"|frequenz|frequency|wind ?(?:geschwindigkeit|speed|richtung)|\w*strahlung|irradiance"
    r"|zaehlerstand|zaehlerstaende|meter reading|kumuliert\w*|cumulative|thermisch\w*"
    r"|waermeleistung|cos phi|ladezustand|fuellstand|speicher(?:stand|inhalt)|soc|anzahl)\b"
)
# The code of a meter's load profile.
OBIS_ENERGY = r"\b1-\d+:([1-8])\.29\.\d"
# Over a reservation, these turn yes and no around.
OPPOSITE = _words("kein keine nicht ohne no not frei freigegeben freigabe erlaubt")
# These say nothing about unit, zone or resource, even in brackets.
FILLERS = _words(
    "in im der des die das dem fuer of the for je pro per alle all und and netto brutto net gross "
    "el elektrisch elektrische prognose forecast plan geplant geplante planned soll ist actual "
    "mittel mittelwert mittlere mean avg average min minuten minute minutes viertelstunden h "
    "viertelstundenwerte stundenwerte originalaufloesungen berechnete aufloesungen day ahead "
    "intraday einspeisung erzeugung bezug verbrauch gerundet inkl einschliesslich 15 30 60 15min "
    "nord sued ost west wind solar pv"
)
# Nor do these, which describe the values.
QUALIFIER = (
    r"(?:vorlaeufig|endgueltig|neu|alt|aktuell|aktualisiert|gemessen|geschaetzt|korrigiert|final"
    r"|abgestimmt|angemeldet|erwartet|hochgerechnet|berechnet|freigegeben|prognostiziert|gesamt"
    r"|positiv|gemittelt|optimiert)(?:e[nrs]?)?|entwurf|fahrplan|planung|messung|schaetzung|summe"
    r"|hochrechnung|durchschnitt|stand|new|latest|draft|scheduled?|estimated?|measured|expected"
    r"|preliminary|revised|total|ac|ca|ø|20\d\d|[pv]\d\d?|\w+(?:park|anlage|werk)"
)

# Headings of what is passed over.
TOTAL = r"\w*summen?|sum|total|totals|gesamt\w*|insgesamt|σ|∑"
MEAN = r"\w*mittel(?:wert)?|durchschnitt|average|avg|mean|ø"
STATISTIC = rf"{MEAN}|min|max|\w*minimum|\w*maximum|anzahl"
REMARK = _words(
    "remark remarks comment comments note notes bemerkung bemerkungen anmerkung anmerkungen notiz "
    "notizen kommentar kommentare hinweis hinweise beschreibung description info"
)
FLAG = _words(
    "status qualitaet quality flag kennzeichen guete wertstatus messwertstatus ersatzwert "
    "qualitaetskennzeichen statuscode statuskennzeichen qualitaetsflag"
)
CANCELLED = _words(
    "ungueltig invalid storniert storno abgesagt entfaellt cancelled canceled withdrawn "
    "zurueckgezogen dismissed"
)
EXAMPLE = _words("beispiel bsp example musterzeile beispielzeile")
YES, NO = _words("ja yes x 1 true wahr"), _words("nein no 0 false falsch")
IN_FORCE = _words("aktiv active gueltig valid")
BAD_FLAG = CANCELLED | _words("bad fehlt fehlend missing gestoert fehler fehlerhaft error")
PLANT = _words(
    "anlage anlagen anlagenname name bezeichnung plant kraftwerk windpark park asset wea bhkw"
)
# Where such a column has several values, its rows are of several plants.
OF_A_PLANT = _words(
    "zaehlpunkt malo melo marktlokation anlagennummer anlagennr mastr turbine block"
)
FOR_EACH_PLANT = r"\b(?:je|pro|per) (?:wea|anlage|turbine|block|einheit|unit)\b"
IDENTIFIER = r"\w*nummer|\w+nr|id|number|\w*code"
RATING = _words("nennleistung nettonennleistung installierte installiert installed rated pnenn")
DURATION = _words("dauer duration")
ABOUT = _words(
    "stand erstellt exportiert export exportdatum exportzeit erstelldatum erstellungsdatum "
    "gedruckt druckdatum geaendert aktualisiert generated exported updated printed "
    "ersteller bearbeiter autor author ansprechpartner kontakt telefon tel fax mail plz adresse "
    "standort seite page "
    "kunde kundennummer vertragsnummer seriennummer ticket zaehlpunkt zaehlernummer malo melo "
    "marktlokation messlokation mastr obis wochentag weekday kalenderwoche woche jahr year quelle "
    "source copyright auftrag projekt kostenstelle vertrag anzahl gemeldet meldedatum "
    "meldezeitpunkt erstellzeitpunkt erfasst"
)
NO_VALUE = _words("- – — n/e n/a nan null")
