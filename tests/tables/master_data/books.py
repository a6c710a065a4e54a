"""The example's workbook, changed as a person would in a spreadsheet program."""

import io
from functools import cache

import openpyxl

import redispatch
from tests.support import example

SR, TR = "Steuerbare Ressourcen", "Technische Ressourcen"
HEADER_SHEETS = ("Document", "Kopfdaten")


@cache
def _exported(source):
    return redispatch.export(source, "xlsx")


class Book:
    def __init__(self, data=None, source=None):
        self.sheets = openpyxl.load_workbook(
            io.BytesIO(data or _exported(source or example("stammdaten")))
        )

    def heading(self, sheet, start):
        cells = self.sheets[sheet]["A"] if sheet in HEADER_SHEETS else self.sheets[sheet][1]
        return next(cell for cell in cells if str(cell.value).startswith(start))

    def cell(self, sheet, start, row=2):
        heading = self.heading(sheet, start)
        return heading.offset(0, 1) if sheet in HEADER_SHEETS else heading.offset(row - 1, 0)

    def put(self, sheet, values, row=2):
        for start, value in values.items():
            self.cell(sheet, start, row).value = value
        return self

    def rename(self, sheet, start, heading):
        self.heading(sheet, start).value = heading
        return self

    def add_column(self, sheet, heading, value):
        cell = self.sheets[sheet].cell(1, self.sheets[sheet].max_column + 1, heading)
        cell.offset(1, 0).value = value
        return self

    def add_sheet(self, name, *cells):
        self.sheets.create_sheet(name).append(cells)
        return self

    @property
    def data(self):
        content = io.BytesIO()
        self.sheets.save(content)
        return content.getvalue()

    def xml(self, *fields, **options):
        (document,) = redispatch.build(self.data, *fields, **options)
        return redispatch.serialize(document).decode()
