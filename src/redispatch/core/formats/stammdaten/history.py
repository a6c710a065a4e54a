"""The life of the objects in the Stammdaten."""

import re

from redispatch.core.document import Document
from redispatch.core.formats.stammdaten.model_changes import (
    CODES,
    CREATION,
    STATUS,
    may_change_models,
    model_change,
    models,
)
from redispatch.core.formats.stammdaten.rules import DEACTIVATION
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.forwarded import forwarded_with
from redispatch.core.rules.history.forwarded_content import Liberties
from redispatch.core.rules.history.record import Index, Record
from redispatch.core.rules.history.rule import Clash, Clashes, LinkKeys, Links, fields, history_rule
from redispatch.core.rules.rule import WARNING


def _objects(record: Record) -> dict[str, str]:
    """The code and the place of every object that the document creates, updates or ends."""
    ended = re.compile(r"Existenzende/Objektreferenz(\[\d+\])?")
    named = {code: "Existenzende" for name, code in record.fields.items() if ended.fullmatch(name)}
    return named | {part.name: part.place for part in record.parts}


def _fields_read(document: Document) -> list[str]:
    paths = [STATUS, *CODES]
    if document.is_since("1.2"):
        paths.append("Existenzende/Objektreferenz@Code")
    return paths


@history_rule("history.lifecycle", WARNING, _fields_read)
def lifecycle(index: Index, format_name: str) -> Clashes:
    """An object is created once, and not updated or ended after its end."""
    latest: dict[object, Record] = {}
    for record in index.distinct(format_name):
        creates = record.fields.get(STATUS) == CREATION
        for code, place in _objects(record).items():
            before = latest.get((record.channel, code))
            ended = before is not None and before.fields.get(STATUS) == DEACTIVATION
            if before and creates and not ended:
                message = f"{code} is created (A14) but exists since {before.path}; expected A15"
                yield Clash(record, place, before, message)
            elif before and ended and not creates:
                message = f"{code} was ended in {before.path}; expected A14 to create it anew"
                yield Clash(record, place, before, message)
            latest[record.channel, code] = record


def _topics(record: Record, with_announcements: bool) -> LinkKeys:
    yield from (("object", *record.channel, code) for code in _objects(record))
    for code, _, value in models(record):
        yield "model", code
        if with_announcements:
            yield "announced", code, value


LINKS = Links(
    filed=lambda record: _topics(record, may_change_models(record)),
    wanted=lambda record: _topics(record, with_announcements=True),
)
HISTORY_RULES = (
    revisions.reused_id,
    forwarded_with(Liberties(reads=fields(*CODES))),
    lifecycle,
    model_change.versions(since="1.3", elsewhere=WARNING),
)
