"""The names that a field has in every format: a few of our own, and the everyday ones."""

import re
from functools import lru_cache

from redispatch.authoring.vocabulary import FIELD_NAMES, Term
from redispatch.tables import spellings
from redispatch.tables.cells.words import squeezed
from redispatch.tables.headings.keywords import Topic, parts_of, topic_of
from redispatch.tables.headings.parsing import read_heading

FORMAT, VERSION, SERIES = "Format", "Version", "Series"
DAY, START, END, VALUE = "Day", "Start", "End", "Value"
ZONE = "Zone"
_OWN = {name.lower(): name for name in (FORMAT, VERSION, SERIES)}
_OWN |= {"dtdbdewnachrichtenversion": VERSION, "formatversion": VERSION}
TERMS = {name: term for term, names in FIELD_NAMES.items() for name in names.split()}


@lru_cache(maxsize=4096)
def own_heading(heading: str) -> str | None:
    """Which of our own names for a field this is."""
    if own := _OWN.get(squeezed(heading[:100])):
        return own
    words = read_heading(heading).words
    if topic_of(words) is Topic.ZONE:
        return ZONE
    parts = parts_of(words) - spellings.OF_A_TIME
    return DAY if parts and parts <= spellings.DAY - {"monat", "month"} else None


@lru_cache(maxsize=4096)
def term_of(heading: str) -> Term | None:
    """The term for an everyday name, such as "Empfänger (MP-ID)"."""
    parsed = read_heading(heading)
    if parsed.units or parsed.zone or parsed.resources or "@" in heading:
        return None
    return TERMS.get(squeezed(re.sub(r"[(\[]\D*[)\]]", "", heading[:100])))
