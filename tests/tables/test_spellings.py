"""Each word that the table reader knows, in a table where it decides the meaning.

The words are written out here, so that one that drops out of the reader's lists is missed.
"""

import pytest

from redispatch import CannotBuild
from tests.tables.sheets import (
    FIELDS,
    OUTAGE,
    SPRING,
    WINTER,
    blocks,
    counting,
    points,
    quarter_hours,
    read_back,
    table,
    values,
)

T = "{t:%d.%m.%Y %H:%M}"
END = "{end:%d.%m.%Y %H:%M}"
UTC = "{u:%d.%m.%Y %H:%M}"
ON_THE_DAY = FIELDS | {"Day": "2026-12-21"}
RESERVATION = {"Format": "Beschaffungsvorbehalt", "Version": "1.0a"}


def each(words):
    return pytest.mark.parametrize("word", words.split(", "))


def assert_whole_day(data, fields=FIELDS, start=WINTER):
    """The table gives 0.5 MW, 1.5 MW and so on, from midnight."""
    found = [(point.start, point.value) for point in points(data, fields)]
    assert found == list(zip(quarter_hours(start, 96), counting(96), strict=True))


def with_column(heading, cell):
    return table(header=f"Zeit;Leistung [MW];{heading}", row=T + ";{n},5;" + cell)


def with_column_that_changes(heading, usual, first):
    return with_column(heading, usual).replace(f";0,5;{usual}\n", f";0,5;{first}\n")


@each(
    "Zeit, Zeiten, Uhrzeit, Uhrzeiten, Uhr, Zeitstempel, Zeitpunkt, Zeitraum, Zeitangaben, Zeitscheibe, Time, Times, Timestamp, Timestamps, Stamp, Datetime, TS, MTU, ISP, Intervall, Interval, Periode, Period, Viertelstunde, VH, Quarter, Slot"
)
def test_a_word_for_time_heads_numbered_quarter_hours(word):
    assert_whole_day(table(header=f"{word};Wert", row="{pos};{n},5"), ON_THE_DAY)


@each("Stunde, Stunden, Hour, Std, HE")
def test_a_word_for_hour_heads_numbered_hours(word):
    data = table(count=24, header=f"{word};Wert", row="{pos};{n},5")
    assert values(data, ON_THE_DAY) == [value for value in counting(24) for _ in range(4)]


@each("Start, Starting, Begin, Beginn, Beginning, Anfang, von, vom, ab, from, erster, linksbündig")
def test_a_word_for_start_rules_out_ends(word):
    data = table(header=f"Zeit bis;Zeit ({word});Wert", row=f"{END};{T};{{n}},5")
    assert_whole_day(data)


@each("End, Ende, ending, endend, endet, bis, to, until, till, letzter, rechtsbündig")
def test_a_word_for_end_makes_the_times_ends(word):
    assert_whole_day(table(header=f"Zeit ({word});Wert", row=END + ";{n},5"))


@each(
    "Lieferzeit, Erfüllungszeitraum, Messzeit, Ablesezeit, Kalenderzeit, Gültig ab, Valid from, Delivery period, Fahrplanzeit, Ausfallzeit, Wartungszeit, Störungszeit, Abrufzeit, Zeit der Messung, Zeit der Lieferung, Zeit der Maßnahme, Zeit der Nichtverfügbarkeit, Zeit der Nichtbeanspruchbarkeit, Beginn des Intervalls, Beginn des Zeitraums, Zeitbereich von, Bereich von, Prognosezeit, Ereigniszeit, Event time, Outage period, Leitsystemzeit, SCADA time, Zählerzeit, Anlagenzeit, Time step, Settlement period, Target time"
)
def test_a_word_that_says_whose_time_it_is(word):
    assert_whole_day(table(header=f"{word};Wert", row="{pos};{n},5"), ON_THE_DAY)


@each(
    "ISO 8601, 24h, 15-min-Raster, DE, Deutschland, koordinierte Weltzeit, Coordinated Universal Time"
)
def test_a_word_that_describes_the_clock(word):
    is_universal = "Welt" in word or "Universal" in word
    time = UTC if is_universal else T
    assert_whole_day(table(header=f"Zeit [{word}];Wert", row=time + ";{n},5"))


@each("Pos, Position, Nr, No, Nummer, lfd. Nr., Index, Zeile")
def test_a_counter_is_no_series(word):
    assert_whole_day(table(header=f"{word};Zeit;Wert", row="{pos};" + T + ";{n},5"))


@each("Zeitzone, Timezone, Zone, TZ, Offset, Zeitbasis, Zeitbezug")
def test_a_column_of_zones(word):
    assert_whole_day(table(header=f"Zeit;{word};Wert", row=UTC + ";Z;{n},5"))


@each("täglich, daily, werktags, jeweils")
def test_an_outage_that_repeats_is_refused(word):
    data = (
        f"Beginn;Ende;von ({word});bis ({word});Ausfall [MW]\n21.12.2026;23.12.2026;08:00;16:00;2\n"
    )
    with pytest.raises(CannotBuild, match="each day"):
        blocks(data, OUTAGE)


@each("Folgetag, morgen, tomorrow, next day, nächsten Tag")
def test_a_plan_for_the_next_day_is_not_dated_by_its_title(word):
    data = f"Prognose {word} 20.12.2026\n" + table(row="{t:%H:%M};{n},5")
    with pytest.raises(CannotBuild, match="Day"):
        values(data)


@each(
    "Value, Values, Wert, Werte, Messwert, Messwerte, Quantity, Menge, Angaben, Daten, Strom, Leistung, Leistungen, Wirkleistung, Power, P, Last, Load, Lastgang, Capacity"
)
def test_what_follows_a_word_for_values_is_a_unit(word):
    assert_whole_day(table(header=f"Zeit;{word} W", row=T + ";{kw}000"))


@each("Energie, Energy, Arbeit, Wirkarbeit, Energiemenge, Ertrag, Yield")
def test_an_energy_without_its_unit_is_not_taken_for_power(word):
    with pytest.raises(CannotBuild, match="energy"):
        values(table(header=f"Zeit;{word}"))


@each(
    "Preis, Preise, Price, Prices, Kosten, Cost, Costs, Arbeitspreis, Entgelt, Anteil, Anteile, relativ, relative, Auslastung, Share, prozentual, normiert"
)
def test_money_and_shares_are_not_taken_for_power(word):
    with pytest.raises(CannotBuild, match=word):
        values(table(header=f"Zeit;{word}"))


@each(
    "kein Vorbehalt, keine Beschaffung, nicht vorbehalten, ohne Vorbehalt, no reservation, not reserved, frei, freigegeben, Freigabe, erlaubt"
)
def test_a_heading_that_turns_a_reservation_around_is_refused(word):
    with pytest.raises(CannotBuild, match="may be the opposite of a reservation"):
        values(table(header=f"Zeit;{word}", row=T + ";ja"), RESERVATION)


@each(
    "netto, brutto, net, gross, elektrisch, elektrische Einspeisung, Erzeugung, Prognose, Forecast, Plan, geplant, geplante, planned, Soll, Ist, actual, Mittel, Mittelwert, mittlere, mean, avg, average, Viertelstunden, Viertelstundenwerte, Stundenwerte, berechnete Auflösungen, Day Ahead, Intraday, gerundet, inkl. PV, einschließlich Solar, Nord, Süd, Ost, West, für das Kraftwerk Nord, in dem Windpark, alle Anlagen"
)
def test_a_description_in_brackets_is_no_unit(word):
    assert_whole_day(table(header=f"Zeit;Leistung [MW] [{word}]"))


@each(
    "Remark, Remarks, Comment, Comments, Note, Notes, Bemerkung, Bemerkungen, Anmerkung, Anmerkungen, Notiz, Notizen, Kommentar, Kommentare, Hinweis, Hinweise, Beschreibung, Description, Info"
)
def test_a_number_among_remarks_is_no_series(word):
    assert_whole_day(with_column_that_changes(word, "geprüft", "4711"))


@each(
    "Qualität, Quality, Flag, Kennzeichen, Güte, Wertstatus, Messwertstatus, Ersatzwert, Qualitätskennzeichen, Statuscode, Statuskennzeichen, Qualitätsflag"
)
def test_numbered_flags_are_no_series(word):
    assert "a column of flags (192)" in str(read_back(with_column(word, "192")))


@each(
    "ungültig, invalid, storniert, Storno, abgesagt, entfällt, cancelled, canceled, withdrawn, zurückgezogen, dismissed"
)
def test_a_remark_that_cancels_its_row_is_refused(word):
    with pytest.raises(CannotBuild, match=f'"{word}" says that the value of this row'):
        values(with_column_that_changes("Bemerkung", "geprüft", word))


@each("bad, fehlt, fehlend, missing, gestört, Fehler, fehlerhaft, error")
def test_a_bad_flag_is_refused(word):
    with pytest.raises(CannotBuild, match=f'"{word}" says that the value of this row'):
        values(with_column_that_changes("Qualität", "gut", word))


@each("ja, yes, x, true, wahr")
def test_a_row_that_is_ticked_as_cancelled_is_refused(word):
    with pytest.raises(CannotBuild, match=f'"{word}" says that the value of this row'):
        values(with_column_that_changes("storniert", "nein", word))


@pytest.mark.parametrize(
    ("heading", "word"),
    [("aktiv", "nein"), ("active", "no"), ("valid", "false"), ("gültig", "falsch")],
)
def test_a_row_that_is_not_in_force_is_refused(heading, word):
    with pytest.raises(CannotBuild, match=f'"{word}" says that the value of this row'):
        values(with_column_that_changes(heading, "ja", word))


@each("Beispiel, Bsp., Example, Musterzeile, Beispielzeile")
def test_the_example_row_of_a_form_is_refused(word):
    with pytest.raises(CannotBuild, match=f'"{word}" marks this row as an example'):
        values(with_column_that_changes("Bemerkung", "geprüft", word))


@each(
    "Anlage, Anlagen, Anlagenname, Name, Bezeichnung, Plant, Kraftwerk, Windpark, Park, Asset, WEA, BHKW, Zählpunkt, MaLo, MeLo, Marktlokation, Anlagennummer, Anlagennr, MaStR, Turbine, Block"
)
def test_rows_of_two_plants_do_not_become_one_series(word):
    with pytest.raises(CannotBuild, match="are names, not resource codes"):
        values(with_column_that_changes(word, "Heide", "Moor"))


@each(
    "Nennleistung, Nettonennleistung, installierte Leistung, installiert, Installed capacity, Rated power, Pnenn"
)
def test_the_rated_power_is_no_series(word):
    assert_whole_day(with_column(f"{word} [MW]", "120"))


@each(
    "Stand, erstellt, exportiert, Exportdatum, Exportzeit, Erstelldatum, Erstellungsdatum, Erstellzeitpunkt, gedruckt, Druckdatum, geändert, aktualisiert, generated, exported, updated, printed, gemeldet, Meldedatum, Meldezeitpunkt, erfasst"
)
def test_when_the_table_was_made_is_not_its_time(word):
    assert_whole_day(with_column(word, "18.12.2026 14:30"))


@each(
    "Ersteller, Bearbeiter, Autor, Author, Ansprechpartner, Kontakt, Telefon, Tel, Fax, Mail, PLZ, Adresse, Standort, Seite, Page, Kunde, Kundennummer, Vertragsnummer, Seriennummer, Ticket, Zählpunkt, Zählernummer, MaLo, MeLo, Marktlokation, Messlokation, MaStR, OBIS, Wochentag, Weekday, Kalenderwoche, Woche, Jahr, Year, Quelle, Source, Copyright, Auftrag, Projekt, Kostenstelle, Vertrag"
)
def test_a_number_about_the_table_is_no_series(word):
    assert_whole_day(with_column(word, "52"))


@each("-, –, —, n/e, N/A, NaN, NULL")
def test_the_hour_that_the_clocks_skip_may_have_a_row_without_a_value(word):
    skipped = "".join(f"29.03.2026 02:{minute};{word}\n" for minute in ("00", "15", "30", "45"))
    data = table(SPRING, count=92).replace("29.03.2026 03:00", skipped + "29.03.2026 03:00")
    assert values(data) == counting(92)


@each(
    "Messwert, Messwerte, Wert, Werte, Mittelwert, Stundenwerte, Viertelstundenwerte, Originalauflösungen, berechnete Auflösungen, Wind, el., der Einspeisung, für die Prognose, of the forecast, for all, solar and wind, im Mittel, je Viertelstunden, pro 15min, per 30 Minuten, per 60 minutes, per minute"
)
def test_a_further_word_does_not_hide_that_an_energy_has_no_unit(word):
    with pytest.raises(CannotBuild, match="energy"):
        values(table(header=f"Zeit;Energie {word}"))


@each("Day, Date, Datum, Tag")
def test_a_line_above_the_table_gives_its_day(word):
    assert_whole_day(f"{word}:;21.12.2026\n" + table(row="{t:%H:%M};{n},5"))


@each("Jahr;Monat;Tag;Stunde;Minute, Year;Month;Day;Hour;Minute")
def test_a_time_in_five_columns(word):
    assert_whole_day(table(header=f"{word};Wert", row="{t:%Y;%m;%d;%H;%M};{n},5"))


@each("Unix time, Epoch time")
def test_seconds_since_1970(word):
    midnight = 1797807600
    rows = [f"{midnight + 900 * n};{n},5" for n in range(96)]
    assert_whole_day("\n".join([f"{word};Wert", *rows]))


@each("Dauer, Duration")
def test_a_duration_beside_start_and_end_is_no_series(word):
    assert_whole_day(table(header=f"von;bis;{word};Wert", row=f"{T};{END};15;{{n}},5"))


@pytest.mark.parametrize(
    ("word", "count"),
    [
        ("Viertelstunde", 96),
        ("viertelstündlich", 96),
        ("Stunde", 24),
        ("stündlich", 24),
        ("hour", 24),
        ("hourly", 24),
    ],
)
def test_a_resolution_in_words(word, count):
    data = f"Auflösung:;{word}\n" + table(count=count, step=96 // count)
    assert values(data) == [value for value in counting(count) for _ in range(96 // count)]


@each("Kundennummer, Vertragsnummer, Seriennummer, Zählernummer")
def test_a_number_above_the_table_is_passed_over(word):
    assert_whole_day(f"{word} Netz:;12345678\n" + table())


@each(
    "kvar, Mvarh, kVA, kVAh, kWth, MWh thermisch, TWh, kV, MJ, PS, hp, BTU, Hz, m/s, km/h, °C, m³, Nm3/h, t/h, W/m², USD, CHF, GBP, $, £, ‰"
)
def test_a_unit_of_something_else_is_refused(word):
    with pytest.raises(CannotBuild, match=r"has the unit .*, which cannot be converted"):
        values(table(header=f"Zeit;Wert [{word}]"))


@each(
    "Tsd., in Tausend, thousands, Mio., Millionen, Kilo, Mega, Giga, Milli, Wandlerfaktor, factor, Zehntel, Hundertstel, multipliziert, skaliert, scaled, Vorzeichen umgekehrt, invertiert, inverted, x 1000, mal 10, times 10, durch 4, ×10, /1000, 10^3, 10³"
)
def test_scaled_values_are_refused(word):
    with pytest.raises(CannotBuild, match="scales the values"):
        values(table(header=f"Zeit;Leistung [MW] {word}"))


@each(
    "EST, PDT, BST, EET, WEST, OEZ, WESZ, MSK, America/Chicago, Asia/Tokyo, Africa/Cairo, Australia/Perth, Europe/Lisbon, US/Central, UK, British, London, Moskauer, Moscow, New York, Eastern, Pacific, osteuropäische, westeuropäische"
)
def test_a_foreign_zone_is_not_taken_for_local_time(word):
    with pytest.raises(CannotBuild, match="zone"):
        values(table(header=f"Beginn {word};Wert"))


@each(
    "Blindleistung, Scheinleistung, Scheinarbeit, Reactive power, Apparent power, Außentemperatur, Temperature, Spannung, Voltage, Frequenz, Frequency, Windgeschwindigkeit, Wind speed, Windrichtung, Globalstrahlung, Irradiance, Zählerstand, Zählerstände, Meter reading, Leistung kumuliert, Cumulative power, thermische Leistung, Wärmeleistung, cos phi, Ladezustand, Füllstand, Speicherstand, Speicherinhalt, SoC"
)
def test_another_quantity_is_not_taken_for_power(word):
    with pytest.raises(CannotBuild, match="names another quantity than the series needs"):
        values(table(header=f"Zeit;{word}"))


@each(
    "vorläufig, endgültig, neu, alt, aktuell, aktualisiert, gemessen, geschätzt, korrigiert, final, abgestimmt, angemeldet, erwartet, hochgerechnet, berechnet, freigegeben, prognostiziert, gesamt, positiv, gemittelt, optimiert, Entwurf, Fahrplan, Planung, Messung, Schätzung, Summe, Hochrechnung, Durchschnitt, Stand, new, latest, draft, scheduled, estimated, measured, expected, preliminary, revised, total, AC, ca., Ø, 2026, P50, v2, Solarpark, Biogasanlage, Heizwerk"
)
def test_the_state_of_the_values_in_brackets_is_no_unit(word):
    assert_whole_day(table(header=f"Zeit;Leistung [MW] [{word}]"))


@each(
    "Summe, Tagessummen, Sum, Total, Totals, Gesamt, Insgesamt, Σ, ∑, Mittelwert, Tagesmittel, Durchschnitt, Average, Avg, Mean, Ø, Min, Max, Minimum, Tagesmaximum, Anzahl"
)
def test_a_row_that_sums_up_is_passed_over(word):
    assert_whole_day(table() + f"{word};96\n")


@each("je WEA, pro Anlage, per turbine, je Block, je Einheit, per unit")
def test_a_power_for_each_plant_is_not_taken_for_the_total(word):
    data = f"von;bis;Anzahl;Ausfall {word} [MW]\n21.12.2026 08:00;21.12.2026 16:00;3;2\n"
    with pytest.raises(CannotBuild, match="is not multiplied"):
        blocks(data, OUTAGE)


@each("Bezug, Verbrauch")
def test_consumption_in_brackets_is_no_unit(word):
    assert_whole_day(table(header=f"Zeit;Leistung [MW] [{word}]"), FIELDS | {"BusinessType": "A04"})
