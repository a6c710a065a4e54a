"""What the words of a heading are about."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from redispatch.tables import spellings as known

_OF_TIME = known.DAY | known.HOUR | known.TIME | known.START | known.END
_OF_VALUES = known.ANY_VALUE | known.POWER_VALUE | known.ENERGY_VALUE | known.MONEY_VALUE
_PART = "|".join(sorted(_OF_TIME | known.OF_A_TIME | known.ZONE, key=len, reverse=True))
_JOINED = re.compile(rf"({_PART})[sn]??((?:{_PART})[sn]??(?:{_PART})?)?")


class Topic(Enum):
    TIME = auto()
    POSITION = auto()
    COUNTER = auto()
    ZONE = auto()
    VALUE = auto()
    TOTAL = auto()
    REMARK = auto()
    FLAG = auto()
    PLANT = auto()
    RATING = auto()
    DURATION = auto()
    ABOUT = auto()


AXIS_TOPICS = (Topic.TIME, Topic.POSITION, Topic.COUNTER)


class Edge(Enum):
    START = auto()
    END = auto()


_BY_FIRST_WORD = {
    Topic.REMARK: known.REMARK,
    Topic.FLAG: known.FLAG,
    Topic.RATING: known.RATING,
    Topic.DURATION: known.DURATION,
    Topic.ABOUT: known.ABOUT,
}


@lru_cache(maxsize=4096)
def _split(word: str) -> tuple[str, ...]:
    match = _JOINED.fullmatch(word)
    return (match[1], *_split(match[2])) if match and match[2] else (word,)


def parts_of(words: Sequence[str]) -> set[str]:
    """
    >>> sorted(parts_of(["periodenende"]))
    ['ende', 'periode']
    """
    return {part for word in words for part in _split(word)}


def is_about_time(words: Sequence[str]) -> bool:
    parts = parts_of(words)
    return bool(parts & _OF_TIME) and parts <= _OF_TIME | known.OF_A_TIME | known.FILLERS


def is_about_values(words: Sequence[str]) -> bool:
    own = [word for word in words if word not in known.FILLERS]
    endings = ("leistung", "wert", "werte", "preis", "kosten")
    return bool(own) and all(word in _OF_VALUES or word.endswith(endings) for word in own)


def is_plain_heading(words: Sequence[str]) -> bool:
    """Whether the words, if there are any, say no more than "values"."""
    return is_about_values([*words, "value"])


def is_harmless(word: str) -> bool:
    """Whether it may stand in the place of a unit or a zone."""
    return word in known.FILLERS or word in known.PLANT or bool(re.fullmatch(known.QUALIFIER, word))


def edge_of(words: Sequence[str]) -> Edge | None:
    """Whether a column of times has starts or ends, if its heading says just one of them."""
    parts = parts_of(words)
    starts = any(part in known.START or part.endswith(("beginn", "anfang")) for part in parts)
    ends = any(part in known.END or part.endswith("ende") for part in parts)
    return None if starts == ends else Edge.START if starts else Edge.END


def calls_times_ends(words: Sequence[str]) -> bool:
    """As a title does with "Zeitstempel = Ende des Intervalls"."""
    parts = parts_of(words)
    is_of_times = parts & known.TIME - {"zeitraum", "uhr"}
    return bool(
        is_of_times and parts & known.END - {"bis", "to", "until"} and not parts & known.START
    )


def topic_of(words: Sequence[str]) -> Topic | None:
    """None for what may be the name of a series."""
    parts = parts_of(words)
    if not words:
        return None
    if parts & known.ZONE and parts <= known.ZONE | _OF_TIME | {"h", "in"}:
        return Topic.ZONE
    if is_about_time(words):
        return Topic.TIME
    counting = known.POSITION | known.COUNTER
    if parts & counting and parts <= counting | _OF_TIME:
        return Topic.POSITION if parts & known.POSITION else Topic.COUNTER
    if any(re.fullmatch(known.TOTAL, word) for word in words):
        return Topic.TOTAL
    by_first_word = (topic for topic, own in _BY_FIRST_WORD.items() if words[0] in own)
    if found := next(by_first_word, Topic.FLAG if words[-1] in known.FLAG else None):
        return found
    if re.fullmatch(known.IDENTIFIER, words[-1]):
        return Topic.ABOUT
    if parts <= known.PLANT:
        return Topic.PLANT
    return Topic.VALUE if is_about_values(words) else None


def is_statistic(words: Sequence[str]) -> bool:
    """Whether a row that begins with these words sums up the others."""
    pattern = f"{known.TOTAL}|{known.STATISTIC}|(tages)?(energie|arbeit|energy)"
    is_symbol = bool(words) and words[0] in ("p", "v")  # as in P max
    return not is_symbol and any(re.fullmatch(pattern, word) for word in words[:2])
