"""Holds the columns of a table against each other, to tell its series from all else."""

import re
from itertools import dropwhile

from redispatch.authoring.notation.numbers import is_number, split_unit
from redispatch.authoring.notation.times import WEEKDAY
from redispatch.authoring.notation.units import Dimension
from redispatch.authoring.notation.words import words_of
from redispatch.authoring.vocabulary import Term
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.columns.guessing.roles import PassedOverContent, Role, TableColumn, with_role
from redispatch.tables.headings.format_fields import term_of, unknown_field
from redispatch.tables.headings.keywords import Topic, is_plain_heading
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section
from redispatch.tables.read_back import Log
from redispatch.tables.times.spacing import FEW_BLOCKS

# JOINED: Lists the columns and totals that are passed over, unless they would change the meaning.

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


def choose_values(columns: list[TableColumn], is_export: bool) -> None:
    """Leaves at least one column of values."""
    for column in columns:
        is_headed = column.heading.text or column.notes
        if column.role is Role.EMPTY and is_export and any(note.label for note in column.notes):
            column.role = Role.VALUE
        elif column.role is Role.VALUE and not is_headed and _is_running_number(column, columns):
            column.set_aside(PassedOverContent.NUMBERS)
        elif column.heading.text == "KW" and _is_week(column, columns):
            column.set_aside(PassedOverContent.WEEKS)
    if not is_export:
        _join_parts_of_times(columns)
        _find_margin(columns)
    _keep_values(columns, is_export)


def _join_parts_of_times(columns: list[TableColumn]) -> None:
    for spelling, names in spellings.PARTS_OF_A_TIME.items():
        parts = [c for own in names for c in columns if c.heading.text.lower() in own.split()]
        if len(parts) == len(names) and all(t.isdigit() for c in parts for t in c.cells.texts):
            for column in parts:
                column.role = Role.JOINED
            texts = tuple(map(spelling.format, *(column.cells.texts for column in parts)))
            parts[-2].role, parts[-2].cells = Role.TIME, parts[-2].cells._replace(texts=texts)


def _find_margin(columns: list[TableColumn]) -> None:
    """Beyond an empty column right of all cells, a heading is a note and lacks no values."""
    last = max((column.index for column in columns if any(column.cells.texts)), default=0)
    beyond = dropwhile(lambda column: column.heading.text or column.notes, columns[last + 1 :])
    for column in beyond if with_role(columns[: last + 1], Role.VALUE) else ():
        column.role = Role.EMPTY


def _is_running_number(column: TableColumn, columns: list[TableColumn]) -> bool:
    """As pandas writes it, left of the times."""
    texts = column.cells.texts
    if column.index or not with_role(columns[1:], Role.VALUE):
        return False
    return any(texts == tuple(map(str, range(first, first + len(texts)))) for first in (0, 1))


def _is_week(column: TableColumn, columns: list[TableColumn]) -> bool:
    has_others = len(with_role(columns, Role.VALUE)) > 1
    return has_others and set(column.cells.texts) <= set(map(str, range(1, 54)))


def _keep_values(columns: list[TableColumn], is_export: bool) -> None:
    values = with_role(columns, Role.VALUE)
    if not values:
        values = with_role(columns, Role.TOTAL) or [
            c for c in columns if c.why is PassedOverContent.TEXT
        ]
        values = values or with_role(columns[1:], Role.EMPTY)[:1]
        for column in values:
            column.role = Role.VALUE
    if not values:
        name = columns[0].names.kind.value
        others = [f"{quote(c.heading.text)} has {c.why}" for c in columns if c.why]
        found = f" ({listing(others[:3])})" if others else ""
        raise CannotBuild(f"the table has no column for the values{found}; call it {name}")
    if is_export:  # a long one has the value columns of all its formats
        filled = [c for c in values if c.notes or any(c.cells.texts)] or values[:1]
        kept = {column.index for column in filled}
        for column in values:
            column.role = Role.VALUE if column.index in kept else Role.EMPTY
    else:
        _prefer_own_words(values)
        for column in values if len(values) > 2 else ():
            if re.fullmatch(spellings.MEAN, " ".join(column.words)):
                column.role, column.why = Role.TOTAL, PassedOverContent.TOTALS
        _check_totals(values, columns)
        _prefer_power(values)
        _refuse_strangers(with_role(values, Role.VALUE))


def _check_totals(values: list[TableColumn], columns: list[TableColumn]) -> None:
    """Beside "WEA 1" alone, "Park gesamt" is as likely to be what is meant."""
    only = values[0]
    parsed, names = read_heading(" ".join(only.texts)), only.names.vocabulary.names_in
    is_named = parsed.resources or parsed.dates or any(names(only.heading.text))
    if len(values) > 1 or is_named or is_plain_heading(only.words):
        return
    for total in with_role(columns, Role.TOTAL):
        is_series = "summe" not in total.words and all(total.cells.texts)
        if is_series and total.cells.texts != only.cells.texts:
            own, other = quote(total.heading.text), quote(only.heading.text)
            found = f"{own} is not the total of {other}, and may be the series too"
            raise total.fault(f"{found}; keep one")


def _refuse_strangers(values: list[TableColumn]) -> None:
    bare = [column for column in values if not column.heading.text and not column.notes]
    if bare and len(values) > 1:
        texts, origin = bare[-1].cells
        row = next(index for index, text in enumerate(texts) if text)
        raise CannotBuild(
            f"{origin(row)}: {quote(texts[row])} stands under no heading; {SPLIT_NUMBER}"
        )
    if any(column.names.element(column.heading.text) and not column.notes for column in values):
        # Beside a column that is called Qty, one that is called something else is not a series.
        for column in values:
            if not column.names.element(column.heading.text):
                raise unknown_field(column.heading, column.names)


def _prefer_own_words(values: list[TableColumn]) -> None:
    """A list of outages may give the available power beside the missing one."""
    vocabulary = values[0].names.vocabulary
    own = vocabulary.value_words
    if own and any(re.search(own, " ".join(column.words)) for column in values):
        for column in values:
            words = " ".join(column.words)
            is_misfit = any(re.search(misfit.pattern, words) for misfit in vocabulary.misfits)
            if is_misfit and not re.search(own, words):
                column.set_aside(PassedOverContent.OTHER_POWER)


def _prefer_power(values: list[TableColumn]) -> None:
    """A meter gives one series twice, as "Leistung [kW]" and "Arbeit [kWh]"."""
    plain = {
        parsed.units[0].dimension: column
        for column in values[:2]
        if (parsed := read_heading(" ".join(column.texts))).units
        and is_plain_heading(parsed.words)
        and not (parsed.resources or parsed.dates or any(note.label for note in column.notes))
    }
    if len(values) == 2 and plain.keys() == {Dimension.POWER, Dimension.ENERGY}:
        plain[Dimension.ENERGY].set_aside(PassedOverContent.ENERGY)
