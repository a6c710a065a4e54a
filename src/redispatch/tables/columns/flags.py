"""Flags: the words beside a value that give its quality, such as "Ersatzwert" or "ungültig"."""

import re

from redispatch.authoring.german_meanings import code_for_german
from redispatch.authoring.notation.words import squeezed, words_of
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.cells.grid import ColumnCells
from redispatch.tables.headings.format_fields import FormatField, FormatFields, term_of

# One of BDEW's codes, which its meaning may follow.
CODE = re.compile(r"[ABZ][0-9]{2}\b.*")
# A text of more words is a remark, in which such a word may be about anything.
MOST_WORDS = 2


def is_flag(name: str, texts: list[str], fields: FormatFields) -> bool:
    """Whether the texts under a heading such as Status or Grund are plain words.

    Under the same headings, a table may give the codes of a field.
    """
    is_reason = term_of(name) is Term.REASON and not fields.element(name)
    may_be_flag = is_reason or squeezed(name) in spellings.FLAG
    if not may_be_flag or not texts:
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
