"""The columns of words beside the values, which may say something about their rows.

They hold remarks, or flags: words that give the quality of a value, such as "Ersatzwert".
"""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from redispatch.authoring.german_meanings import code_for_german
from redispatch.authoring.notation.numbers import is_number
from redispatch.authoring.notation.times import looks_like_time
from redispatch.authoring.notation.words import squeezed, words_of
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.columns.table_columns import ColumnRoles, TableColumn
from redispatch.tables.headings.format_fields import FormatField, FormatFields, term_of
from redispatch.tables.headings.keywords import Topic, topic_of

# So many different cells tell whether a column holds words.
_SAMPLE = 20
# One of BDEW's codes, which its meaning may follow.
CODE = re.compile(r"[ABZ][0-9]{2}\b.*")
# A text of more words is a remark, in which such a word may be about anything.
MOST_WORDS = 2


class SideColumn(NamedTuple):
    """A column that gives no time, value or field, such as one of remarks or flags."""

    cells: ColumnCells
    # Whether its cells are remarks, which the read-back quotes.
    has_remarks: bool
    # The words that say that a row does not count.
    refused_words: frozenset[str]
    # What a description would call it.
    name: str

    def only(self, rows: Sequence[int]) -> "SideColumn":
        """The same column, cut down to these rows."""
        return self._replace(cells=self.cells.only(rows))


def side_columns(columns: list[TableColumn], roles: ColumnRoles) -> list[SideColumn]:
    """Those of the columns that have no role, and hold words or flags."""
    with_role = {column.index for column in (*roles.series, *roles.fields)}
    for reasons in roles.reasons.values():
        with_role.update(column.index for column in reasons)
    of_times = {cells.origin for cells in roles.axis.columns}
    found = []
    for column in columns:
        if column.index in with_role or column.cells.origin in of_times:
            continue
        topic = topic_of(column.words)
        refused_words = roles.refused_words.get(column.index, frozenset())
        has_words = any(map(_is_prose, islice(column.distinct, _SAMPLE)))
        has_remarks = topic is Topic.REMARK or (topic is None and has_words)
        if has_words or refused_words:
            found.append(SideColumn(column.cells, has_remarks, refused_words, column.name))
    return found


def _is_prose(text: str) -> bool:
    return len(text) > 1 and not is_number(text) and not looks_like_time(text)


def is_flag(name: str, texts: list[str], fields: FormatFields) -> bool:
    """Whether the texts under a heading such as Status or Grund are plain words.

    Under the same headings, a table may give the codes of a field.
    """
    is_reason = term_of(name) is Term.REASON and not fields.element(name)
    may_be_flag = is_reason or squeezed(name) in spellings.FLAG
    if not may_be_flag:
        return False
    if is_reason and any(fields.code_for(Term.REASON, text) for text in texts):
        return False
    field = fields.column(name)
    return field is None or not _has_codes(texts, field, fields)


def _has_codes(texts: list[str], field: FormatField, fields: FormatFields) -> bool:
    """Whether one of the texts is a code, or the meaning of one of this field's codes."""
    meanings = set()
    if value_type := fields.type_of(field):
        # All of them, since a German remark may well be worded like a meaning by chance.
        if all(code_for_german(value_type, text) for text in texts):
            return True
        meanings = {meaning.lower() for meaning in value_type.codes.values()}
    return any(CODE.fullmatch(text.upper()) or text.lower() in meanings for text in texts)


def check_flags(cells: ColumnCells, bad_words: frozenset[str] = spellings.BAD_FLAG) -> None:
    """Refuses a cell which says that the value of its row does not count."""
    if not bad_words:
        return
    for text in void_texts(cells, bad_words):
        origin = cells.origin(cells.texts.index(text))
        problem = tr(
            "{text} says that the value of this row does not count; "
            "correct or remove the row, or remove this column",
            text=quote(text),
        )
        raise CannotBuild(f"{origin}: {problem}")


def void_texts(cells: ColumnCells, bad_words: frozenset[str]) -> list[str]:
    """The texts which say that the value of their row does not count."""
    found = []
    for text in dict.fromkeys(cells.texts):
        words = words_of(text)
        if len(words) > MOST_WORDS:
            continue
        if bad_words.intersection(words) or words == ["nicht", "gueltig"]:
            found.append(text)
    return found
