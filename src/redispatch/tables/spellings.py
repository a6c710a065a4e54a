"""The words by which the table reader knows headings and cells.

Words are in lower case, with umlauts spelt out. The units, zones and dates that we can read are in
`authoring/notation/spellings.py`; the names of fields, codes and series in `authoring/formats/`.
"""

from redispatch.authoring.notation.spellings import word_set

# Units, factors and zones that we recognise only to refuse them, as patterns.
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
DAY = word_set("day date datum tag monat month")
HOUR = word_set("stunde stunden hour std he")
TIME = word_set(
    "zeit zeiten uhrzeit uhr zeitstempel zeitpunkt zeitraum zeitangaben zeitscheibe time "
    "times timestamp timestamps stamp datetime ts mtu isp intervall interval periode period "
    "viertelstunde vh quarter slot"
)
START = word_set("start starting begin beginn beginning anfang von vom ab from erster linksbuendig")
END = word_set("end ende ending endet bis to until till letzter rechtsbuendig")
OF_A_TIME = word_set(
    "liefer erfuellung mess ablese kalender gueltig valid delivery fahrplan ausfall wartung "
    "stoerung abruf unix epoch iso 8601 messung lieferung massnahme nichtverfuegbarkeit "
    "nichtbeanspruchbarkeit koordinierte coordinated intervalls zeitraums zeitbereich bereich "
    "prognose ereignis event outage leitsystem scada zaehler anlage step raster settlement "
    "target de deutschland 24h"
)
EVERY_DAY = word_set("taeglich daily werktags jeweils")
NEXT_DAY = word_set("folgetag morgen tomorrow next naechsten")
# Columns that make one date, or one time of day.
PARTS_OF_A_TIME = {
    "{}-{}-{}": ("jahr year", "monat month", "tag day"),
    "{}:{:0>2}": ("stunde hour", "minute"),
}
STEP_MINUTES = dict.fromkeys(word_set("viertelstunde viertelstuendlich"), 15)
STEP_MINUTES |= dict.fromkeys(word_set("stunde stuendlich hour hourly"), 60)
POSITION = word_set("pos position")
COUNTER = word_set("nr no nummer lfd index zeile")
ZONE = word_set("zeitzone timezone zone tz utc offset zeitbasis zeitbezug")

# Headings of values, by what they measure.
ANY_VALUE = word_set(
    "value values wert werte messwert messwerte qty quantity menge angaben daten strom"
)
POWER_VALUE = word_set("leistung leistungen wirkleistung power p last load lastgang capacity")
ENERGY_VALUE = word_set("energie energy arbeit wirkarbeit energiemenge ertrag yield")
MONEY_VALUE = word_set("preis preise price prices kosten cost costs arbeitspreis entgelt")
SHARE_VALUE = word_set("anteil anteile relativ relative auslastung share prozentual normiert")
OTHER_VALUE = (
    r"\b(?:blind\w+|schein(?:leistung|arbeit)|reactive|apparent|\w*temperature?|spannung|voltage"
    r"|frequenz|frequency|wind ?(?:geschwindigkeit|speed|richtung)|\w*strahlung|irradiance"
    r"|zaehlerstand|zaehlerstaende|meter reading|kumuliert\w*|cumulative|thermisch\w*"
    r"|waermeleistung|cos phi|ladezustand|fuellstand|speicher(?:stand|inhalt)|soc|anzahl)\b"
)
# The code of a meter's load profile.
OBIS_ENERGY = r"\b1-\d+:([1-8])\.29\.\d"
# Over a reservation, these turn yes and no around.
OPPOSITE = word_set("kein keine nicht ohne no not frei freigegeben freigabe erlaubt")
# These say nothing about unit, zone or resource, even in brackets.
FILLERS = word_set(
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
REMARK = word_set(
    "remark remarks comment comments note notes bemerkung bemerkungen anmerkung anmerkungen notiz "
    "notizen kommentar kommentare hinweis hinweise beschreibung description info"
)
FLAG = word_set(
    "status qualitaet quality flag kennzeichen guete wertstatus messwertstatus ersatzwert "
    "qualitaetskennzeichen statuscode statuskennzeichen qualitaetsflag"
)
CANCELLED = word_set(
    "ungueltig invalid storniert storno abgesagt entfaellt cancelled canceled withdrawn "
    "zurueckgezogen dismissed"
)
EXAMPLE = word_set("beispiel bsp example musterzeile beispielzeile")
YES, NO = word_set("ja yes x 1 true wahr"), word_set("nein no 0 false falsch")
IN_FORCE = word_set("aktiv active gueltig valid")
BAD_FLAG = CANCELLED | word_set("bad fehlt fehlend missing gestoert fehler fehlerhaft error")
PLANT = word_set(
    "anlage anlagen anlagenname name bezeichnung plant kraftwerk windpark park asset wea bhkw"
)
# Where such a column has several values, its rows are of several plants.
OF_A_PLANT = word_set(
    "zaehlpunkt malo melo marktlokation anlagennummer anlagennr mastr turbine block"
)
FOR_EACH_PLANT = r"\b(?:je|pro|per) (?:wea|anlage|turbine|block|einheit|unit)\b"
IDENTIFIER = r"\w*nummer|\w+nr|id|number|\w*code"
RATING = word_set("nennleistung nettonennleistung installierte installiert installed rated pnenn")
DURATION = word_set("dauer duration")
ABOUT = word_set(
    "stand erstellt exportiert export exportdatum exportzeit erstelldatum erstellungsdatum "
    "gedruckt druckdatum geaendert aktualisiert generated exported updated printed "
    "ersteller bearbeiter autor author ansprechpartner kontakt telefon tel fax mail plz adresse "
    "standort seite page "
    "kunde kundennummer vertragsnummer seriennummer ticket zaehlpunkt zaehlernummer malo melo "
    "marktlokation messlokation mastr obis wochentag weekday kalenderwoche woche jahr year quelle "
    "source copyright auftrag projekt kostenstelle vertrag anzahl gemeldet meldedatum "
    "meldezeitpunkt erstellzeitpunkt erfasst"
)
NO_VALUE = word_set("- – — n/e n/a nan null")
