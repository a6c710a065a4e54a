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
    with pytest.raises(CannotBuild, match=f'"{word}" says that its value does not count'):
        values(with_column_that_changes("Bemerkung", "geprüft", word))


@each("bad, fehlt, fehlend, missing, gestört, Fehler, fehlerhaft, error")
def test_a_bad_flag_is_refused(word):
    with pytest.raises(CannotBuild, match=f'"{word}" says that its value does not count'):
        values(with_column_that_changes("Qualität", "gut", word))


@each("ja, yes, x, true, wahr")
def test_a_row_that_is_ticked_as_cancelled_is_refused(word):
    with pytest.raises(CannotBuild, match=f'"{word}" says that its value does not count'):
        values(with_column_that_changes("storniert", "nein", word))


@pytest.mark.parametrize(
    ("heading", "word"),
    [("aktiv", "nein"), ("active", "no"), ("valid", "false"), ("gültig", "falsch")],
)
def test_a_row_that_is_not_in_force_is_refused(heading, word):
    with pytest.raises(CannotBuild, match=f'"{word}" says that its value does not count'):
        values(with_column_that_changes(heading, "ja", word))


@each("Beispiel, Bsp., Example, Musterzeile, Beispielzeile")
def test_the_example_row_of_a_form_is_refused(word):
    with pytest.raises(CannotBuild, match=f'"{word}" is no data; remove the row'):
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
