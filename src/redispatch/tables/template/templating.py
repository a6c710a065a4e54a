"""Chooses and writes the workbook to fill in for a format and a day."""

from datetime import date
from io import BytesIO

from redispatch.authoring.draft import span_of
from redispatch.authoring.formats import objects_of
from redispatch.core.days import local_day
from redispatch.core.formats import layout_of
from redispatch.core.xsd import catalogue
from redispatch.errors import RedispatchError
from redispatch.tables.export.xlsx_writing import workbook
from redispatch.tables.master_data.writing import blank_workbook
from redispatch.tables.template.sheet import TemplateSheet


def template(name: str, day: date, *, version: str | None = None) -> bytes:
    """The content of an Excel file to fill in, by default for the version in force on the day.

    Filled in, it is a source for `build`. Needs the `excel` extra.
    """
    day = local_day(span_of(day).start)
    layout = layout_of(catalogue.nearest(name, day).format)
    description = objects_of(layout.name)
    if not layout.series and not description:
        raise RedispatchError(f"{layout.name} has no values to fill in, so there is no template")
    entry = catalogue.find(name, version) if version else catalogue.in_force(name, day)
    if description:
        return blank_workbook(entry, description)
    content = BytesIO()
    with workbook(content) as book:
        TemplateSheet(book, entry, day).draw()
    return content.getvalue()
