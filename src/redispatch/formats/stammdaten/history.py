"""The life of the objects in the Stammdaten."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime

from redispatch.formats.stammdaten.rules import DEACTIVATION
from redispatch.rules.history import Clash, Clashes, Index, Part, Record, history_rule, revisions
from redispatch.rules.history.forwarded import forwarded
from redispatch.rules.history.links import Links, Topics
from redispatch.rules.rule import ERROR, WARNING
from redispatch.timeseries.days import day_span, local_day, read_utc

CREATION = "A14"
STATUS, EFFECTIVE = "Meldungsstatus", "Gueltig_ab"


def _objects(record: Record) -> dict[str, str]:
    """The code and the place of every object that the document creates, updates or ends."""
    ended = re.compile(r"Existenzende/Objektreferenz(\[\d+\])?")
    named = {code: "Existenzende" for name, code in record.fields.items() if ended.fullmatch(name)}
    return named | {part.name: part.place for part in record.parts}


@history_rule("history.lifecycle", WARNING)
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


def _models(part: Part) -> Iterator[tuple[str, str, str]]:
    """Code, field and value for the resource's Bilanzierungsmodell and each Abrechnungsmodell."""
    for name, value in part.fields.items():
        owner, _, field = name.rpartition("/")
        if field in ("Bilanzierungsmodell", "Abrechnungsmodell"):
            yield part.fields[owner], field, value


def _is_coming_month(effective: datetime, record: Record) -> bool:
    original = record.layout.originals and record.fields.get(record.layout.originals.created)
    made, day = read_utc(original) if original else record.created, local_day(effective)
    return day.day == 1 and day_span(day).start == effective and effective > made


@history_rule("history.model-change", ERROR)
def model_change(index: Index, format_name: str) -> Clashes:
    """A new Bilanzierungsmodell or Abrechnungsmodell takes effect as a coming month begins."""
    announced: dict[object, list[tuple[datetime, str, Record]]] = defaultdict(list)
    for record in (r for r in index.distinct(format_name) if EFFECTIVE in r.fields):
        effective = read_utc(record.fields[EFFECTIVE])
        allowed = _is_coming_month(effective, record) or record.fields.get(STATUS) == CREATION
        for code, field, value in (model for part in record.parts for model in _models(part)):
            earlier = announced[record.channel, code]
            in_effect = [entry for entry in reversed(earlier) if entry[0] <= effective]
            if in_effect and not allowed:
                _, old, other = max(in_effect, key=lambda entry: entry[0])
                if old != value:
                    found = f"{field} of {code} changes from {old} in {other.path} to {value}"
                    due = "expected 00:00 German time on the first of a coming month"
                    message = f"{found} as of {record.fields[EFFECTIVE]}; {due}"
                    yield Clash(record, EFFECTIVE, other, message)
            earlier.append((effective, value, record))


def _topics(record: Record, proper: Iterable[bool]) -> Topics:
    yield from (("object", *record.channel, code) for code in _objects(record))
    for code, _, value in (model for part in record.parts for model in _models(part)):
        for is_proper in proper:
            yield ("announced", code, value) if is_proper else ("model", code)


def _filed(record: Record) -> Topics:
    effective = record.fields.get(EFFECTIVE)
    proper = effective is not None and _is_coming_month(read_utc(effective), record)
    return _topics(record, {False, proper or record.fields.get(STATUS) == CREATION})


LINKS = Links(filed=_filed, wanted=lambda record: _topics(record, (False, True)))
HISTORY_RULES = (revisions.reused_id, forwarded, lifecycle, model_change)
