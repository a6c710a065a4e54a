"""The life of the objects in the Stammdaten."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from redispatch.core.days import day_span, local_day
from redispatch.core.document import Document
from redispatch.core.formats import History
from redispatch.core.formats.stammdaten import DEACTIVATION
from redispatch.core.formats.stammdaten.layout import UNIT
from redispatch.core.rules.history import revisions
from redispatch.core.rules.history.forwarded import forwarded_with
from redispatch.core.rules.history.forwarded_content import ForwardingPolicy
from redispatch.core.rules.history.record import Index, Record, moment
from redispatch.core.rules.history.rule import Clash, Clashes, LinkKeys, Links, fields, history_rule
from redispatch.core.rules.rule import ERROR, WARNING

CREATION = "A14"
STATUS, EFFECTIVE = "Meldungsstatus", "Gueltig_ab"
CODES = ("SR_Objekt@Code", "CR_Objekt@Code", "SG_Objekt@Code")
_MODELS = ("SR_Objekt/Bilanzierungsmodell", f"{UNIT}/Abrechnungsmodell")
_READS = fields(STATUS, EFFECTIVE, "OriginalErstellungszeitpunkt", *CODES, *_MODELS)


class ReportedModel(NamedTuple):
    effective: datetime
    value: str
    record: Record
    is_proper: bool


def models(record: Record) -> Iterator[tuple[str, str, str]]:
    """Code, field and value of each model."""
    for part in record.parts:
        for name, value in part.fields.items():
            owner, _, field = name.rpartition("/")
            if field in ("Bilanzierungsmodell", "Abrechnungsmodell"):
                yield part.fields.get(owner, part.name), field, value


def _original_time(record: Record) -> datetime | None:
    originals = record.layout.originals
    return moment(record.fields.get(originals.created)) if originals else None


def _decided_at(record: Record) -> datetime:
    return _original_time(record) or record.created


def may_change_models(record: Record) -> bool:
    """It creates its objects, or takes effect as a coming month begins."""
    effective = moment(record.fields.get(EFFECTIVE))
    if record.fields.get(STATUS) == CREATION or effective is None:
        return True
    day = local_day(effective)
    return day.day == 1 and day_span(day).start == effective and effective > _decided_at(record)


@history_rule("history.model-change", ERROR, _READS)
def model_change(index: Index, format_name: str) -> Clashes:
    """A new Bilanzierungsmodell or Abrechnungsmodell takes effect as a coming month begins."""
    stated: dict[tuple[str, str], list[ReportedModel]] = defaultdict(list)
    records = index.distinct(format_name)
    for record in sorted(records, key=lambda r: (_decided_at(r), bool(_original_time(r)))):
        effective, is_proper = moment(record.fields.get(EFFECTIVE)), may_change_models(record)
        for code, field, value in models(record) if effective else ():
            assert effective
            own = ReportedModel(effective, value, record, is_proper)
            old = None if is_proper else _contradicted(own, stated[code, field])
            is_own = old is not None and old.record.channel == record.channel
            if old:
                found = (
                    f"{field} of {code} changes from {old.value} in {old.record.path} to {value}"
                )
                due = "expected 00:00 German time on the first of a coming month"
                message = f"{found} as of {record.fields[EFFECTIVE]}; {due}"
                # A receiver does not see all that went to and from the data provider.
                unseen = record.arrived and _original_time(record)
                yield Clash(record, EFFECTIVE, old.record, message, bool(unseen) or not is_own)
            if not is_own:
                stated[code, field].append(own)


def _contradicted(new: ReportedModel, earlier: list[ReportedModel]) -> ReportedModel | None:
    """What was in effect, unless someone has already said what the new statement says."""
    in_effect = sorted(
        (s for s in earlier if s.effective <= new.effective), key=lambda s: s.effective
    )
    proper = [s for s in in_effect if s.is_proper]
    if not in_effect or any(
        s.value == new.value and s.effective == proper[-1].effective for s in proper
    ):
        return None
    own = [s for s in in_effect if s.record.channel == new.record.channel]
    if own and own[-1].value != new.value:
        since = (
            s
            for s in in_effect
            if s.effective >= own[-1].effective and s.record.channel != new.record.channel
        )
        return None if any(s.value == new.value for s in since) else own[-1]
    return in_effect[-1] if in_effect[-1].value != new.value else None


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


HISTORY = History(
    rules=(
        revisions.reused_id,
        forwarded_with(ForwardingPolicy(reads=fields(*CODES))),
        lifecycle,
        model_change.versions(since="1.3", elsewhere=WARNING),
    ),
    links=Links(
        filed=lambda record: _topics(record, may_change_models(record)),
        wanted=lambda record: _topics(record, with_announcements=True),
    ),
)
