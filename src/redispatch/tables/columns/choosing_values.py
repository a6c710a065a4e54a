"""Holds the columns of a table against each other, to tell its series from all else."""

import re
from itertools import dropwhile

from redispatch.drafting.vocabulary import Term
from redispatch.errors import CannotBuild
from redispatch.messages.wording import listing, quote
from redispatch.tables import spellings
from redispatch.tables.cells.dates import WEEKDAY
from redispatch.tables.cells.numbers import is_number, split_unit
from redispatch.tables.cells.units import Dimension
from redispatch.tables.columns.roles import Aside, Role, check_flags
from redispatch.tables.columns.table_column import TableColumn
from redispatch.tables.headings.common_fields import term_of
from redispatch.tables.headings.format_fields import unknown_field
from redispatch.tables.headings.keywords import Topic, is_about_values
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.layout.notes import Note
from redispatch.tables.layout.sections import Section
from redispatch.tables.read_back.report import Log
from redispatch.tables.times.spacing import FEW_BLOCKS

LONGEST_FLAGS = 40
_SOME_DAYS = re.compile(rf"(?i)(?:{WEEKDAY}) ?(?:-|–|bis) ?(?:{WEEKDAY})|werktags")
_SPLIT = "is there a decimal comma in a comma-separated file?"


def choose_values(
    columns: list[TableColumn], section: Section, is_export: bool, log: Log
) -> list[Note]:
    """Leaves at least one column of values. Returns the texts that are passed over."""
    for column in columns:
        is_headed = column.heading.text or column.notes
        if column.role is Role.EMPTY and is_export and any(note.label for note in column.notes):
            column.role = Role.VALUE
        elif column.role is Role.VALUE and not is_headed and _is_running_number(column, columns):
            column.set_aside(Aside.NUMBERS)
        elif column.heading.text == "KW" and _is_week(column, columns):
            column.set_aside(Aside.WEEKS)
    if not is_export:
        _join_parts_of_times(columns)
        _find_margin(columns)
    _keep_values(columns, is_export)
    _check_names(columns)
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
    flags = list(filter(None, dict.fromkeys(column.cells.texts)))
    shown = column.why is Aside.FLAGS and len(", ".join(flags)) < LONGEST_FLAGS
    return f"a column of {column.why}" + f" ({', '.join(flags)})" * shown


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
    for column in beyond if any(c.role is Role.VALUE for c in columns[: last + 1]) else ():
        column.role = Role.EMPTY


def _is_running_number(column: TableColumn, columns: list[TableColumn]) -> bool:
    """As pandas writes it, left of the times."""
    texts = column.cells.texts
    if column.index or not any(other.role is Role.VALUE for other in columns[1:]):
        return False
    return any(texts == tuple(map(str, range(first, first + len(texts)))) for first in (0, 1))


def _is_week(column: TableColumn, columns: list[TableColumn]) -> bool:
    has_others = sum(other.role is Role.VALUE for other in columns) > 1
    return has_others and set(column.cells.texts) <= set(map(str, range(1, 54)))


def _keep_values(columns: list[TableColumn], is_export: bool) -> None:
    values = [column for column in columns if column.role is Role.VALUE]
    if not values:
        totals = [column for column in columns if column.role is Role.TOTAL]
        values = totals or [column for column in columns if column.why is Aside.TEXT]
        values = values or [c for c in columns[1:] if c.role is Role.EMPTY][:1]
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
                column.role, column.why = Role.TOTAL, Aside.TOTALS
        _check_totals(values, columns)
        _prefer_power(values)
        _refuse_strangers([column for column in values if column.role is Role.VALUE])


def _check_totals(values: list[TableColumn], columns: list[TableColumn]) -> None:
    """Beside "WEA 1" alone, "Park gesamt" is as likely to be what is meant."""
    only, parsed = values[0], [read_heading(text) for text in values[0].texts]
    is_named = any(own.resources or own.dates for own in parsed)
    is_plain = is_about_values([*only.words, "wert"])
    if (
        len(values) > 1
        or is_named
        or is_plain
        or any(only.names.vocabulary.names_in(only.texts[0]))
    ):
        return
    for total in (column for column in columns if column.role is Role.TOTAL):
        is_series = "summe" not in total.words and all(total.cells.texts)
        if is_series and total.cells.texts != only.cells.texts:
            own, other = quote(total.heading.text), quote(only.heading.text)
            found = f"{own} is not the total of {other}, and may be the series too"
            raise CannotBuild(f"{total.heading.origin}: {found}; keep one")


def _refuse_strangers(values: list[TableColumn]) -> None:
    bare = [column for column in values if not column.heading.text and not column.notes]
    if bare and len(values) > 1:
        texts, origin = bare[-1].cells
        row = next(index for index, text in enumerate(texts) if text)
        raise CannotBuild(f"{origin(row)}: {quote(texts[row])} stands under no heading; {_SPLIT}")
    if any(column.names.element(column.heading.text) and not column.notes for column in values):
        # Beside a column that is called Qty, one that is called something else is not a series.
        for column in values:
            if not column.names.element(column.heading.text):
                raise unknown_field(column.heading, column.names)


def _prefer_own_words(values: list[TableColumn]) -> None:
    """A list of outages may give the available power beside the missing one."""
    vocabulary = values[0].names.vocabulary
    own = vocabulary.own_words
    if own and any(re.search(own, " ".join(column.words)) for column in values):
        for column in values:
            words = " ".join(column.words)
            is_misfit = any(re.search(misfit.pattern, words) for misfit in vocabulary.misfits)
            if is_misfit and not re.search(own, words):
                column.set_aside(Aside.OTHER_POWER)


def _prefer_power(values: list[TableColumn]) -> None:
    """A meter gives one series twice, as "Leistung [kW]" and "Arbeit [kWh]"."""
    plain = {
        parsed.units[0].dimension: column
        for column in values[:2]
        if (parsed := read_heading(" ".join(column.texts))).units
        and is_about_values([*parsed.words, "wert"])
        and not (parsed.resources or parsed.dates or any(note.label for note in column.notes))
    }
    if len(values) == 2 and plain.keys() == {Dimension.POWER, Dimension.ENERGY}:
        plain[Dimension.ENERGY].set_aside(Aside.ENERGY)


def _check_names(columns: list[TableColumn]) -> None:
    """Rows of several plants must not become the series of one."""
    if any(
        column.role is Role.FIELD and term_of(column.field) is Term.RESOURCE for column in columns
    ):
        return
    for column in columns:
        if (
            column.role is Role.ASIDE
            and (column.why is Aside.NAMES or spellings.OF_A_PLANT.intersection(column.words))
            and len(names := list(filter(None, dict.fromkeys(column.cells.texts)))) > 1
        ):
            found = f"{quote(names[0])} and {quote(names[1])} are names, not resource codes"
            raise CannotBuild(f"{column.heading.origin}: {found}; add a column Resource")


def _check_passed_over(column: TableColumn) -> None:
    """A column of words may cancel a row, or change what it says."""
    text, _, origin = column.heading
    filled = set(filter(None, column.cells.texts))
    if spellings.CANCELLED.intersection(column.words):
        check_flags(column.cells, spellings.YES)
    elif column.words and spellings.IN_FORCE.issuperset(column.words):
        check_flags(column.cells, spellings.NO)
    elif column.why in (Aside.FLAGS, Aside.TEXT, Aside.REMARKS):
        is_remark = column.why is Aside.REMARKS
        check_flags(column.cells, spellings.CANCELLED if is_remark else spellings.BAD_FLAG)
    is_long = len(column.cells.texts) > FEW_BLOCKS
    if column.why is Aside.REMARKS and is_long and all(map(str.isdigit, filled)):
        raise CannotBuild(f"{origin}: the remarks are all numbers; {_SPLIT}")
    if column.why is Aside.TEXT:
        for days in filter(_SOME_DAYS.fullmatch, filled):
            raise CannotBuild(f"{origin}: {quote(days)} leaves days out; give a row for each day")
        if re.search(spellings.SCALES, text, re.IGNORECASE):
            raise CannotBuild(f"{origin}: {quote(text)} scales the values; give them unscaled")


def _remarks(column: TableColumn) -> list[Note]:
    """With a topic, a unit in them counts only against values that have none."""
    rows = {text: row for row, text in reversed(list(enumerate(column.cells.texts)))}
    if list(rows) == ["W"] and not column.heading.text:  # a flag, or the unit
        return [Note("W", column.cells.origin(0), 0, topic=Topic.FLAG)]
    in_words = column.why in (Aside.FLAGS, Aside.TEXT, Aside.REMARKS)
    about = None if in_words else Topic.ABOUT
    over = [Note(text, column.heading.origin, 0, topic=about) for text in column.texts]
    if column.title or not (in_words or column.why in (Aside.ABOUT, Aside.NAMES)):
        return over if column.title or column.why in (Aside.TOTALS, Aside.RATING) else []
    texts = (text for text in rows if len(text) > 1)
    return over + [Note(t, column.cells.origin(rows[t]), rows[t], topic=about) for t in texts]
