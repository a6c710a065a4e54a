"""A template, filled in as a person would: by its labels, and from its drop-down lists."""

import io
import re
from datetime import date, datetime

import openpyxl

import redispatch
from redispatch.core.xsd import catalogue
from tests.support import PLANT, PROVIDER, TENNET, WIND

DAY = date(2026, 12, 21)
LINE = "11TD1L000000123N"
GERMAN = {
    "Document ID": "Dokumentnummer",
    "Document type": "Dokumenttyp",
    "Sender": "Absender",
    "Sender role": "Absenderrolle",
    "Receiver": "Empfänger",
    "Receiver role": "Empfängerrolle",
    "Resource": "Ressource",
    "Control area": "Regelzone",
    "Direction": "Richtung",
    "Reason": "Grund",
    "From": "Von",
    "To": "Bis",
    "Kind of series": "Zeitreihentyp",
    "Kind of cost": "Kostenart",
    "Operating mode or start": "Betriebsart oder Start",
    "Planned or unplanned": "Geplant oder ungeplant",
    "Delta or setpoint": "Delta oder Sollwert",
    "Production or consumption": "Erzeugung oder Verbrauch",
    "Affected connection point": "Betroffener Anschlusspunkt",
    "ID of the grid element": "Kennung des Netzelements",
    "Area of the reservation": "Gebiet des Vorbehalts",
    "Receiving control area": "Aufnehmende Regelzone",
    "Delivering control area": "Abgebende Regelzone",
    "Receiving balance group": "Aufnehmender Bilanzkreis",
    "Delivering balance group": "Abgebender Bilanzkreis",
    "Missing power [MW]": "Fehlende Leistung [MW]",
    "Power [MW]": "Leistung [MW]",
    "Price": "Preis",
}
_ENGLISH = {german: english for english, german in GERMAN.items()}

# By English label; a pair is for two columns. A code is chosen from the cell's list.
_ANSWERS = {
    "Document ID": "STORED",
    "Sender": PLANT,
    "Sender role": "A18",
    "Receiver": PROVIDER,
    "Receiver role": "A39",
    "Resource": WIND,
    **dict.fromkeys(("Control area", "Receiving control area", "Delivering control area"), TENNET),
    "Receiving balance group": "11XBEISPIEL-EIN9",
    "Delivering balance group": "11XBEISPIEL-EIN9",
    "Area of the reservation": "10YCB-GERMANY--8",
}
_OWN_ANSWERS = {
    "ActivationDocument": {"Delta or setpoint": "A46", "Direction": "A02", "Reason": "Z05"},
    "PlannedResourceScheduleDocument": {"Sender role": "A27"},
    "Kostenblatt": {
        "Sender role": "A27",
        "Kind of cost": "A01",
        "Direction": "A02",
        "Operating mode or start": "Z01",
    },
    "Unavailability_MarketDocument": {"Sender role": "A27", "Reason": "B19"},
    "Kaskade": {"Production or consumption": "A01", "Reason": "Z20"},
    "NetworkConstraintDocument": {
        "Direction": "A01",
        "Resource": (LINE, WIND),
        "ID of the grid element": (None, LINE),
    },
}


def options(cell):
    """The entries of the cell's drop-down list, which may depend on another cell."""
    for rule in cell.parent.data_validations.dataValidation:
        if cell.coordinate in rule:
            reference = rule.formula1
            if choice := re.fullmatch(r'IF\(LEFT\((.+),3\)="(...)",(.+),(.+)\)', reference):
                deciding = cell.parent[choice[1].replace("$", "")].value or ""
                reference = choice[3] if deciding.startswith(choice[2]) else choice[4]
            sheet, _, cells = reference.partition("!")
            return [row[0].value for row in cell.parent.parent[sheet][cells.replace("$", "")]]
    return []


class Sheet:
    """`fields` and `columns` hold the cells by their English label."""

    def __init__(self, content):
        self.book = openpyxl.load_workbook(io.BytesIO(content))
        rows = [
            [cell for cell in row if cell.has_style and not str(cell.value).startswith("# ")]
            for row in self.book.active.rows
            if not str(row[0].value).startswith("#")
        ]
        gap = rows.index([])
        self.fields = {_english(label): cells for label, *cells in rows[:gap]}
        self.headings, *self.rows = rows[gap + 1 :]
        self.columns = dict(
            zip(map(_english, self.headings), zip(*self.rows, strict=True), strict=True)
        )

    def put(self, answers, row=0):
        """Enters fields, and cells of one row. A code is chosen from the list that has it."""
        for label, answer in answers.items():
            cells = self.fields.get(label) or [self.columns[label][row]]
            texts = answer if isinstance(answer, tuple) else [answer] * len(cells)
            for cell, text in zip(cells, texts, strict=True):
                entries = (entry for entry in options(cell) if entry.startswith(f"{text} ("))
                cell.value = next(entries, text)
        return self

    def put_values(self, value, column=1):
        for row in self.rows:
            row[column].value = value
        return self

    @property
    def data(self):
        self.book.save(content := io.BytesIO())
        return content.getvalue()


def _english(cell):
    return _ENGLISH.get(cell.value, cell.value)


def at(clock, day=DAY):
    return datetime.fromisoformat(f"{day} {clock}")


def with_fields(name, day=DAY, language="en", **arguments):
    """The template with its fields and its first row filled in, but for times and values."""
    with redispatch.language(language):
        sheet = Sheet(redispatch.template(name, day, **arguments))
    format_name = catalogue.format_called(name)
    answers = _ANSWERS | _OWN_ANSWERS.get(format_name, {})
    asked = sheet.fields | sheet.columns
    return sheet.put({label: text for label, text in answers.items() if label in asked})


def filled(name, day=DAY, language="en", **arguments):
    """The values count the rows in hundredths, or switch on and off. An event is 10:00 to 11:00."""
    sheet = with_fields(name, day, language, **arguments)
    if "To" in sheet.columns:
        value = sheet.headings[list(sheet.columns).index("To") + 1]
        event = {"From": at("10:00", day), "To": at("11:00", day), _english(value): 0.01}
        return sheet.put(event)
    for number, row in enumerate(sheet.rows, 1):
        for heading, cell in zip(sheet.headings[1:], row[1:], strict=True):
            if _english(heading) == "Reason":
                cell.value = sheet.columns["Reason"][0].value
            elif options(cell):
                cell.value = options(cell)[number % 2]
            elif heading.value:
                cell.value = number / 100
    return sheet
