"""Lists the columns and totals that are passed over, unless they would change the meaning."""

import re

from redispatch.authoring.vocabulary import Term
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.dates import WEEKDAY
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.cells.numbers import is_number, split_unit
from redispatch.tables.cells.words import words_of
from redispatch.tables.columns.roles import PassedOverContent, Role
from redispatch.tables.columns.table_column import TableColumn, with_role
from redispatch.tables.headings.common_fields import term_of
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section
from redispatch.tables.read_back.report import Log
from redispatch.tables.times.spacing import FEW_BLOCKS

LONGEST_FLAGS = 40
_SOME_DAYS = re.compile(rf"(?i)(?:{WEEKDAY}) ?(?:-|–|bis) ?(?:{WEEKDAY})|werktags")
SPLIT_NUMBER = "is there a decimal comma in a comma-separated file?"


def pass_over(
    columns: list[TableColumn], section: Section, is_export: bool, log: Log
) -> list[Note]:
    """Returns the texts that are passed over, which must not contradict the series."""
    _check_names(columns)
    _check_example_row(columns)
    for column in columns if any(other.words[:1] == ["anzahl"] for other in columns) else ():
        if re.search(spellings.FOR_EACH_PLANT, " ".join(column.words)):
            raise column.fault(f"{quote(column.heading.text)} is not multiplied; give the total")
    remarks = []
    for column in columns:
        if column.role in (Role.ASIDE, Role.TOTAL):
            log.pass_over(column.heading.origin, column.heading.text, _described(column))
            _check_passed_over(column)
            remarks += _remarks(column)
        elif column.role is Role.EMPTY and column.heading.text and not (is_export or column.title):
            log.pass_over(column.heading.origin, column.heading.text, "a column without values")
    for row in section.totals:
        origin = section.place(row.number, row.cells.index(row.filled[0]))
        text = " ".join(text for text in row.filled if not is_number(text))
        log.pass_over(origin, text, "a row of totals")
        text = " ".join([text, *dict.fromkeys(split_unit(cell)[1] for cell in row.filled)]).strip()
        remarks.append(Note(text, origin, row.number, topic=Topic.TOTAL))
    return remarks


def _described(column: TableColumn) -> str:
    flags = ", ".join(column.distinct) if column.why is PassedOverContent.FLAGS else ""
    return f"a column of {column.why}" + (f" ({flags})" if 0 < len(flags) < LONGEST_FLAGS else "")


def _check_names(columns: list[TableColumn]) -> None:
    """Rows of several plants must not become the series of one."""
    if any(term_of(column.field) is Term.RESOURCE for column in with_role(columns, Role.FIELD)):
        return
    for column in with_role(columns, Role.ASIDE):
        is_plant = column.why is PassedOverContent.NAMES or spellings.OF_A_PLANT.intersection(
            column.words
        )
        if is_plant and len(names := column.distinct) > 1:
            found = f"{quote(names[0])} and {quote(names[1])} are names, not resource codes"
            raise column.fault(f"{found}; add a column Resource")


def _check_example_row(columns: list[TableColumn]) -> None:
    """A form may begin with a row that only shows how to fill it in."""
    for column in (c for c in columns if c.role in (Role.ASIDE, Role.POSITION)):
        first = column.cells.texts[0] if len(column.distinct) > 1 else ""
        if " ".join(words_of(first)) in spellings.EXAMPLE:
            raise CannotBuild(
                f"{column.cells.origin(0)}: {quote(first)} is no data; remove the row"
            )


def _check_passed_over(column: TableColumn) -> None:
    """A column of words may cancel a row, or change what it says."""
    text, filled = column.heading.text, column.distinct
    if spellings.CANCELLED.intersection(column.words):
        check_flags(column.cells, spellings.YES)
    elif column.words and spellings.IN_FORCE.issuperset(column.words):
        check_flags(column.cells, spellings.NO)
    elif column.why in (PassedOverContent.FLAGS, PassedOverContent.TEXT, PassedOverContent.REMARKS):
        is_remark = column.why is PassedOverContent.REMARKS
        check_flags(column.cells, spellings.CANCELLED if is_remark else spellings.BAD_FLAG)
    is_long = len(column.cells.texts) > FEW_BLOCKS
    if column.why is PassedOverContent.REMARKS and is_long and all(map(str.isdigit, filled)):
        raise column.fault(f"the remarks are all numbers; {SPLIT_NUMBER}")
    if column.why is PassedOverContent.TEXT:
        for days in filter(_SOME_DAYS.fullmatch, filled):
            raise column.fault(f"{quote(days)} leaves days out; give a row for each day")
        if re.search(spellings.SCALES, text, re.IGNORECASE):
            raise column.fault(f"{quote(text)} scales the values; give them unscaled")


def _remarks(column: TableColumn) -> list[Note]:
    """With a topic, a unit in them counts only against values that have none."""
    rows = {text: row for row, text in reversed(list(enumerate(column.cells.texts)))}
    if list(rows) == ["W"] and not column.heading.text:  # a flag, or the unit
        return [Note("W", column.cells.origin(0), 0, topic=Topic.FLAG)]
    in_words = column.why in (
        PassedOverContent.FLAGS,
        PassedOverContent.TEXT,
        PassedOverContent.REMARKS,
    )
    about = None if in_words else Topic.ABOUT
    over = [Note(text, column.heading.origin, 0, topic=about) for text in column.texts]
    if column.title or not (
        in_words or column.why in (PassedOverContent.ABOUT, PassedOverContent.NAMES)
    ):
        return (
            over
            if column.title or column.why in (PassedOverContent.TOTALS, PassedOverContent.RATING)
            else []
        )
    texts = (text for text in rows if len(text) > 1)
    return over + [Note(t, column.cells.origin(rows[t]), rows[t], topic=about) for t in texts]


def check_flags(cells: ColumnCells, bad: frozenset[str] = spellings.BAD_FLAG) -> None:
    for text in dict.fromkeys(cells.texts):
        words = words_of(text)
        if len(words) < 3 and (bad.intersection(words) or words == ["nicht", "gueltig"]):
            found = f"{cells.origin(cells.texts.index(text))}: {quote(text)}"
            advice = "correct or remove the row, or remove this column"
            raise CannotBuild(f"{found} says that its value does not count; {advice}")
