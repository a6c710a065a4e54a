"""Writes templates: sheets to fill in, from which `build` makes a document.

`template_answers` finds what a sheet begins with, `template_questions` chooses its fields, and
`template_sheet` draws it.
"""

from collections.abc import Mapping
from datetime import date
from io import BytesIO
from typing import TYPE_CHECKING

from redispatch.authoring.draft import span_of
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.labels import format_label
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import local_day
from redispatch.core.formats import layout_of
from redispatch.core.language import tr
from redispatch.core.validation.pipeline import loaded
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotBuild, RedispatchError
from redispatch.tables.cells.grid import Cell
from redispatch.tables.headings.format_fields import (
    FORMAT,
    VERSION,
    fields_of,
)
from redispatch.tables.master_data.writing import blank_workbook
from redispatch.tables.series.choosing_format import chosen_cell
from redispatch.tables.settings import TableOptions, as_cells
from redispatch.tables.template_answers import answers_for
from redispatch.tables.template_sheet import TemplateSheet
from redispatch.tables.workbook_writing import (
    new_workbook,
)

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterDataLike


def template(
    name: str,
    day: date,
    *,
    version: str | None = None,
    fields: Mapping[str, object] | None = None,
    master_data: "MasterDataLike | None" = None,
) -> bytes:
    """The content of an Excel file to fill in, by default for the version in force on the day.

    Its labels and hints are in the current language. `name` may be an everyday one, such as "plan".
    Filled in, it is a source for `build`. `fields` are as for `build`, and are entered already.
    `master_data` give a list of the resources, and their parties and area. Needs the `excel` extra.
    """
    day = local_day(span_of(day).start)
    layout = layout_of(catalogue.nearest(name, day).format)
    authoring = authoring_of(layout.name)
    objects = authoring.objects
    if not layout.series and not objects:
        raise RedispatchError(
            tr("{format} has no values to fill in, so there is no template", format=layout.name)
        )
    # A description is of the user's own table, and says nothing about a template.
    cells = as_cells(fields or {}, tr("field"))
    entry = _version_meant(layout.name, day, version, cells)
    if objects:
        if cells:
            raise CannotBuild(
                tr(
                    "the template of {format} takes no fields; give them to build",
                    format=layout.name,
                )
            )
        return blank_workbook(entry, objects)
    names = fields_of(entry, layout_of(entry.format, entry.version).series[0])
    answers = answers_for(names, day, cells, loaded(master_data))
    document_type = answers.texts.get(names.terms[Term.TYPE], "")
    form = authoring.forms_by_type.get(document_type, authoring.form)
    # Rows with times of their own may be of any day, so their sheet names none.
    sheet_name = format_label(layout.name).shown if form.rows else str(day)
    content = BytesIO()
    with new_workbook(content) as book:
        TemplateSheet(book.add_sheet(sheet_name), names, form, answers).draw(day)
    return content.getvalue()


def _version_meant(name: str, day: date, version: str | None, cells: list[Cell]) -> FormatVersion:
    """The version that the caller names, else that of the fields, else the one in force."""
    options = TableOptions(cells)
    format_cell = chosen_cell(FORMAT, options, [])
    if format_cell and catalogue.nearest(format_cell.text, day).format != name:
        raise CannotBuild(
            tr(
                "the fields are for {other}, but the template is for {format}",
                other=format_cell.text,
                format=name,
            )
        )
    version_cell = chosen_cell(VERSION, options, [])
    if version_cell and not version:
        version = version_cell.text
    if version:
        return catalogue.find(name, version)
    return catalogue.in_force(name, day)
