"""Tells what the words of a heading are about, by the word lists in `spellings`.

>>> topic_of(["lieferbeginn"]), edge_of(["lieferbeginn"])
(<Topic.TIME: 1>, <Edge.START: 1>)
"""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from redispatch.tables import spellings


class Topic(Enum):
    """What a heading is about."""

    TIME = auto()
    # "Pos", which counts the steps of a day.
    POSITION = auto()
    # "Nr", which may count anything.
    COUNTER = auto()
    ZONE = auto()
    VALUE = auto()
    TOTAL = auto()
    REMARK = auto()
    # The quality of a value, such as "Status".
    FLAG = auto()
    # A plant's name.
    PLANT = auto()
    # A plant's rated power.
    RATING = auto()
    DURATION = auto()
    # A detail about the table, such as "Stand" or "Kunde".
    ABOUT = auto()


# The topics of the columns that place a row in time.
AXIS_TOPICS = (Topic.TIME, Topic.POSITION, Topic.COUNTER)


class Edge(Enum):
    """The side of an interval that a time gives."""

    START = auto()
    END = auto()


_TIME_WORDS = spellings.DAY | spellings.HOUR | spellings.TIME | spellings.START | spellings.END
_COUNTING_WORDS = spellings.POSITION | spellings.COUNTER
_VALUE_WORDS = (
    spellings.ANY_VALUE | spellings.POWER_VALUE | spellings.ENERGY_VALUE | spellings.MONEY_VALUE
)
_VALUE_ENDINGS = ("leistung", "wert", "werte", "preis", "kosten")
# All that may stand in the heading of a time, of a zone, and of a count.
_ALLOWED_FOR_TIME = _TIME_WORDS | spellings.OF_A_TIME | spellings.FILLERS
_ALLOWED_FOR_ZONE = _TIME_WORDS | spellings.ZONE | {"h", "in"}
_ALLOWED_FOR_COUNT = _TIME_WORDS | _COUNTING_WORDS
_TOPIC_BY_FIRST_WORD = {
    Topic.REMARK: spellings.REMARK,
    Topic.FLAG: spellings.FLAG,
    Topic.RATING: spellings.RATING,
    Topic.DURATION: spellings.DURATION,
    Topic.ABOUT: spellings.ABOUT,
}
_STATISTIC = f"{spellings.TOTAL}|{spellings.STATISTIC}|(tages)?(energie|arbeit|energy)"

# A compound of up to three words about time, which an "s" or "n" may join.
_PART = "|".join(sorted(_TIME_WORDS | spellings.OF_A_TIME | spellings.ZONE, key=len, reverse=True))
_COMPOUND = re.compile(rf"({_PART})[sn]??((?:{_PART})[sn]??(?:{_PART})?)?")


def topic_of(words: Sequence[str]) -> Topic | None:
    """What a heading with these words is about. None for what may be the name of a series."""
    if not words:
        return None
    parts = parts_of(words)
    if parts & spellings.ZONE and parts <= _ALLOWED_FOR_ZONE:
        return Topic.ZONE
    if is_about_time(words):
        return Topic.TIME
    if parts <= _ALLOWED_FOR_COUNT:
        if parts & spellings.POSITION:
            return Topic.POSITION
        if parts & spellings.COUNTER:
            return Topic.COUNTER
    if topic := _topic_of_one_word(words):
        return topic
    if parts <= spellings.PLANT:
        return Topic.PLANT
    if is_about_values(words):
        return Topic.VALUE
    return None


def _topic_of_one_word(words: Sequence[str]) -> Topic | None:
    """The topic that a single word decides, whatever the others are, as in "Summe Nord"."""
    if any(re.fullmatch(spellings.TOTAL, word) for word in words):
        return Topic.TOTAL
    for topic, first_words in _TOPIC_BY_FIRST_WORD.items():
        if words[0] in first_words:
            return topic
    if words[-1] in spellings.FLAG:
        return Topic.FLAG
    if re.fullmatch(spellings.IDENTIFIER, words[-1]):
        return Topic.ABOUT
    return None


def parts_of(words: Sequence[str]) -> set[str]:
    """The words, with each compound about time taken apart.

    >>> sorted(parts_of(["periodenende"]))
    ['ende', 'periode']
    """
    return {part for word in words for part in _split_compound(word)}


@lru_cache(maxsize=4096)
def _split_compound(word: str) -> tuple[str, ...]:
    match = _COMPOUND.fullmatch(word)
    if match and match[2]:
        return (match[1], *_split_compound(match[2]))
    return (word,)


def is_about_time(words: Sequence[str]) -> bool:
    """Whether the words name a time and nothing else, as "Beginn der Lieferung" does."""
    parts = parts_of(words)
    return bool(parts & _TIME_WORDS) and parts <= _ALLOWED_FOR_TIME


def is_about_values(words: Sequence[str]) -> bool:
    """Whether the words name values and nothing else, as "geplante Leistung" does."""
    if spellings.FILLERS.issuperset(words):
        return False
    return is_plain_heading(words)


def is_plain_heading(words: Sequence[str]) -> bool:
    """Whether the words, if there are any, say no more than "values"."""
    return all(word in spellings.FILLERS or _is_value_word(word) for word in words)


def _is_value_word(word: str) -> bool:
    return word in _VALUE_WORDS or word.endswith(_VALUE_ENDINGS)


def is_harmless(word: str) -> bool:
    """Whether the word is surely no unit and no zone, even where one would stand."""
    if word in spellings.FILLERS or word in spellings.PLANT:
        return True
    return bool(re.fullmatch(spellings.QUALIFIER, word))


def edge_of(words: Sequence[str]) -> Edge | None:
    """Whether a column of times has starts or ends, if its heading says just one of them."""
    parts = parts_of(words)
    starts = any(part in spellings.START or part.endswith(("beginn", "anfang")) for part in parts)
    ends = any(part in spellings.END or part.endswith("ende") for part in parts)
    if starts == ends:
        return None
    if starts:
        return Edge.START
    return Edge.END


def calls_times_ends(words: Sequence[str]) -> bool:
    """Whether a title says that the times are ends, as "Zeitstempel = Ende des Intervalls" does."""
    # These only give the span of the table, as in "Zeitraum bis 24 Uhr".
    parts = parts_of(words) - {"zeitraum", "uhr", "bis", "to", "until"}
    if parts & spellings.START:
        return False
    return bool(parts & spellings.TIME and parts & spellings.END)


def is_statistic(words: Sequence[str]) -> bool:
    """Whether a row that begins with these words sums up the others."""
    if words and words[0] in ("p", "v"):
        return False  # "P max" is a series
    return any(re.fullmatch(_STATISTIC, word) for word in words[:2])
