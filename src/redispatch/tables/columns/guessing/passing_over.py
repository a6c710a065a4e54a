"""Lists the columns and totals that are passed over, and refuses those that change the meaning."""

import re

from redispatch.authoring.notation.numbers import is_number, split_unit
from redispatch.authoring.notation.times import WEEKDAY
from redispatch.authoring.notation.words import words_of
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import Row
from redispatch.tables.columns.guessing.choosing_values import SPLIT_NUMBER, choose_series
from redispatch.tables.columns.guessing.roles import (
    GuessedColumn,
    PassedOverContent,
    Role,
    with_role,
)
from redispatch.tables.description.cures import Choice, for_table
from redispatch.tables.headings.format_fields import term_of
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section
from redispatch.tables.read_back import Log
from redispatch.tables.times.spacing import FEW_BLOCKS

# The read-back lists a column's flags if they take fewer characters than this.
LONGEST_FLAGS = 40
_SOME_DAYS = re.compile(rf"(?i)(?:{WEEKDAY}) ?(?:-|–|bis) ?(?:{WEEKDAY})|werktags")
# The columns whose cells are free text, those whose cells may name a unit or a zone all the same,
# and those of which only the heading may.
_FREE_TEXT = (PassedOverContent.FLAGS, PassedOverContent.TEXT, PassedOverContent.REMARKS)
_DETAILS = (PassedOverContent.ABOUT, PassedOverContent.NAMES)
_FIGURES = (PassedOverContent.TOTALS, PassedOverContent.RATING)


def pass_over(
    columns: list[GuessedColumn], section: Section, is_export: bool, log: Log
) -> list[Note]:
    """Logs what is passed over, and returns its texts, which must not contradict the series."""
    _check_one_plant(columns)
    _check_example_row(columns)
    _check_no_factor(columns)
    remarks = []
    for column in columns:
        text, _, origin = column.heading
        if column.role in (Role.PASSED_OVER, Role.TOTAL):
            log.pass_over(origin, text, _why_passed_over(column))
            _check_only_words(column, with_role(columns, Role.VALUE))
            remarks += _remarks(column)
        elif not is_export and _has_only_unused_heading(column):
            log.pass_over(origin, text, tr("a column without values"))
    for row in section.totals:
        remarks.append(_pass_over_total(row, section, log))
    return remarks


def pass_over_unchecked(columns: list[GuessedColumn], section: Section, log: Log) -> list[Note]:
    """Like `pass_over` where the series are described, so that no other column is refused."""
    remarks = []
    for column in with_role(columns, Role.PASSED_OVER):
        log.pass_over(column.heading.origin, column.heading.text, _why_passed_over(column))
        remarks += _remarks(column)
    for row in section.totals:
        _pass_over_total(row, section, log)
    return remarks


def _has_only_unused_heading(column: GuessedColumn) -> bool:
    """Whether a column is empty but for a heading, which does not serve as a title either."""
    if column.role is not Role.EMPTY or not column.heading.text:
        return False
    return not column.title


def _why_passed_over(column: GuessedColumn) -> str:
    assert column.content is not None
    why = tr(column.content.value)
    if column.content is PassedOverContent.FLAGS:
        flags = ", ".join(column.distinct)
        if 0 < len(flags) < LONGEST_FLAGS:
            why += f" ({flags})"
    return why


def _pass_over_total(row: Row, section: Section, log: Log) -> Note:
    """Logs a row of totals, and returns its words and units as a remark."""
    origin = section.place(row.number, row.first_column)
    words = " ".join(text for text in row.filled if not is_number(text))
    log.pass_over(origin, words, tr("a row of totals"))
    units = dict.fromkeys(split_unit(text)[1] for text in row.filled)
    return Note(" ".join([words, *units]).strip(), origin, row.number, topic=Topic.TOTAL)


def _check_one_plant(columns: list[GuessedColumn]) -> None:
    """Refuses rows that name several plants, which would become the series of one."""
    if any(term_of(column.field) is Term.RESOURCE for column in with_role(columns, Role.FIELD)):
        return
    for column in with_role(columns, Role.PASSED_OVER):
        has_names = column.content is PassedOverContent.NAMES
        if not has_names and spellings.OF_A_PLANT.isdisjoint(column.words):
            continue
        names = column.distinct
        if len(names) > 1:
            error = column.fault(
                tr(
                    "{first} and {second} are names, not resource codes; "
                    "add a column Resource, or build one plant at a time",
                    first=quote(names[0]),
                    second=quote(names[1]),
                )
            )
            raise error.cured_by(for_table(only={column.name: Choice(names)}))


def _check_example_row(columns: list[GuessedColumn]) -> None:
    """Refuses a first row that only shows how to fill the table in."""
    for column in with_role(columns, Role.PASSED_OVER, Role.POSITION):
        if len(column.distinct) < 2:
            continue
        first = column.cells.texts[0]
        if " ".join(words_of(first)) in spellings.EXAMPLE:
            origin = column.cells.origin(0)
            problem = tr("{text} marks this row as an example; remove the row", text=quote(first))
            raise CannotBuild(f"{origin}: {problem}")


def _check_no_factor(columns: list[GuessedColumn]) -> None:
    """Refuses "Leistung je WEA" beside "Anzahl", whose product would be the value."""
    if not any(column.words[:1] == ["anzahl"] for column in columns):
        return
    for column in columns:
        if re.search(spellings.FOR_EACH_PLANT, " ".join(column.words)):
            raise column.fault(
                tr(
                    "{heading} is for one plant, and is not multiplied by their number; "
                    "give the total of all plants",
                    heading=quote(column.heading.text),
                )
            )


def refused_words(column: GuessedColumn) -> frozenset[str]:
    """The words with which a cell cancels its row, such as "ja" under "storniert"."""
    words = column.words
    if spellings.CANCELLED.intersection(words):
        return spellings.YES
    if words and spellings.IN_FORCE.issuperset(words):
        return spellings.NO
    if column.content is PassedOverContent.REMARKS:
        return spellings.CANCELLED  # a remark may well speak of a fault
    if column.content in _FREE_TEXT:
        return spellings.BAD_FLAG
    return frozenset()


def _check_only_words(column: GuessedColumn, values: list[GuessedColumn]) -> None:
    """Refuses a column of text that holds a part of the values, their days or their scale."""
    if column.content is PassedOverContent.REMARKS:
        is_long = len(column.cells.texts) > FEW_BLOCKS
        if is_long and all(map(str.isdigit, column.distinct)):
            problem = tr("the remarks are all numbers")
            error = column.fault(f"{problem}; {tr(SPLIT_NUMBER)}")
            raise error.cured_by(choose_series(values))
    elif column.content is PassedOverContent.TEXT:
        for text in column.distinct:
            if _SOME_DAYS.fullmatch(text):
                raise column.fault(
                    tr("{text} leaves days out; give a row for each day", text=quote(text))
                )
        heading = column.heading.text
        if re.search(spellings.SCALES, heading, re.IGNORECASE):
            raise column.fault(
                tr("{heading} scales the values; give them unscaled", heading=quote(heading))
            )


def _remarks(column: GuessedColumn) -> list[Note]:
    """The texts of a column that may name the unit or the zone.

    A unit in a note that has a topic counts only against values that have none.
    """
    if not column.heading.text and set(column.cells.texts) == {"W"}:  # a flag, or the unit
        return [Note("W", column.cells.origin(0), 0, topic=Topic.FLAG)]
    topic = None if column.content in _FREE_TEXT else Topic.ABOUT
    headings = [Note(text, column.heading.origin, 0, topic=topic) for text in column.texts]
    if column.title or column.content in _FIGURES:
        return headings
    if column.content not in (*_FREE_TEXT, *_DETAILS):
        return []
    # Going up, so that each text is left with the first row that has it.
    rows = {text: row for row, text in reversed(list(enumerate(column.cells.texts)))}
    cells = [
        Note(text, column.cells.origin(row), row, topic=topic)
        for text, row in rows.items()
        if len(text) > 1
    ]
    return headings + cells
