"""History rules on the objects of the Stammdaten: their life, and changes of their models."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from redispatch.core.days import day_span, local_day
from redispatch.core.document import Document
from redispatch.core.document.layout import DATA_PROVIDER, GRID_OPERATOR
from redispatch.core.formats import History
from redispatch.core.formats.stammdaten import DEACTIVATION
from redispatch.core.formats.stammdaten.layout import UNIT
from redispatch.core.language import tr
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
# A sender who has had no ACK for so long knows that its file has not arrived.
_LONGEST_DELAY = timedelta(days=1)


class ReportedModel(NamedTuple):
    """A Bilanzierungsmodell or an Abrechnungsmodell, as one document gives it for one object."""

    effective: datetime
    value: str
    record: Record
    # The document was one that may set or change a model.
    is_proper: bool


def _models(record: Record) -> Iterator[tuple[str, str, str]]:
    """Each model in a document: the code of its object, the name of the field, and the value."""
    for part in record.parts:
        for name, value in part.fields.items():
            owner, _, field = name.rpartition("/")
            if field in ("Bilanzierungsmodell", "Abrechnungsmodell"):
                yield part.fields.get(owner, part.name), field, value


def _original_time(record: Record) -> datetime | None:
    """When the original was made, if the document is a forwarded one."""
    originals = record.layout.originals
    # A grid operator passes master data on too, once it has enriched them.
    if originals is None or record.header.sender.role not in (DATA_PROVIDER, GRID_OPERATOR):
        return None
    return moment(record.fields.get(originals.created))


def _decided_at(record: Record) -> datetime:
    return _original_time(record) or record.created


def _order_of_deciding(record: Record) -> tuple[datetime, bool]:
    """A key that sorts by the time of the decision, and an original before its copies."""
    return _decided_at(record), _original_time(record) is not None


def _may_change_models(record: Record) -> bool:
    """Whether a document creates its objects, or takes effect as a coming month begins."""
    effective = moment(record.fields.get(EFFECTIVE))
    if record.fields.get(STATUS) == CREATION or effective is None:
        return True
    return effective == _start_of_month(effective) and effective > _decided_at(record)


def _start_of_month(instant: datetime) -> datetime:
    return day_span(local_day(instant).replace(day=1)).start


@history_rule("history.model-change", ERROR, _READS)
def model_change(index: Index, format_name: str) -> Clashes:
    """A new Bilanzierungsmodell or Abrechnungsmodell takes effect as a coming month begins."""
    reported: dict[tuple[str, str], list[ReportedModel]] = defaultdict(list)
    ended: set[str] = set()
    for record in sorted(index.distinct(format_name), key=_order_of_deciding):
        if record.fields.get(STATUS) == DEACTIVATION:
            ended.update(_objects(record))
        elif record.fields.get(STATUS) == CREATION:
            ended.difference_update(_objects(record))
        # The file that creates an ended object anew, with any model, may still be on its way.
        awaits_creation = record.may_have_overtaken and not ended.isdisjoint(_objects(record))
        effective = moment(record.fields.get(EFFECTIVE))
        if effective is None:
            continue
        is_proper = awaits_creation or _may_change_models(record)
        for code, field, value in _models(record):
            new = ReportedModel(effective, value, record, is_proper)
            old = _contradicted(new, reported[code, field])
            if old:
                clash = _untimely_change(field, code, old, new)
                yield clash
                if not clash.doubtful:  # refused for certain, so the old model stays
                    continue
            reported[code, field].append(new)


def _untimely_change(field: str, code: str, old: ReportedModel, new: ReportedModel) -> Clash:
    """The clash of a model that changes at another time than the start of a coming month."""
    record = new.record
    message = tr(
        "{field} of {code} changes from {old} in {file} to {new} as of {effective}; "
        "expected 00:00 German time on the first of a coming month",
        field=field,
        code=code,
        old=old.value,
        file=old.record.path,
        new=new.value,
        effective=record.fields[EFFECTIVE],
    )
    doubtful = _may_be_announced(old, new) or not _on_one_channel(old, new)
    return Clash(record, EFFECTIVE, old.record, message, doubtful)


def _may_be_announced(old: ReportedModel, new: ReportedModel) -> bool:
    """Whether a file that has not reached us may have changed the model in due time."""
    if not new.record.may_have_overtaken:
        return False
    # A receiver does not see all that went to and from the data provider.
    if _original_time(new.record) is not None:
        return True
    month = _start_of_month(new.effective)
    could_just_be_announced = _decided_at(new.record) < month + _LONGEST_DELAY
    return month > old.effective or could_just_be_announced


def _on_one_channel(first: ReportedModel, second: ReportedModel) -> bool:
    return first.record.channel == second.record.channel


def _contradicted(new: ReportedModel, earlier: list[ReportedModel]) -> ReportedModel | None:
    """The earlier report that the new one changes out of time, if there is one.

    There is none if the new one only repeats what someone has reported already.
    """
    if new.is_proper:
        return None
    in_effect = [model for model in earlier if model.effective <= new.effective]
    if not in_effect:
        return None
    in_effect.sort(key=lambda model: model.effective)

    proper = [model for model in in_effect if model.is_proper]
    latest_proper = [model.value for model in proper if model.effective == proper[-1].effective]
    if new.value in latest_proper:
        return None

    same_channel = [model for model in in_effect if _on_one_channel(model, new)]
    if same_channel and same_channel[-1].value != new.value:
        last = same_channel[-1]
        reported_since = [model.value for model in in_effect if model.effective >= last.effective]
        if new.value in reported_since:
            return None
        return last
    if in_effect[-1].value != new.value:
        return in_effect[-1]
    return None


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
            latest[record.channel, code] = record
            if before is None:
                continue
            has_ended = before.fields.get(STATUS) == DEACTIVATION
            if creates and not has_ended:
                message = tr(
                    "{code} is created (A14) but exists since {file}; expected A15",
                    code=code,
                    file=before.path,
                )
                yield Clash(record, place, before, message)
            elif has_ended and not creates:
                message = tr(
                    "{code} was ended in {file}; expected A14 to create it anew",
                    code=code,
                    file=before.path,
                )
                yield Clash(record, place, before, message)


def _keys(record: Record, with_announcements: bool) -> LinkKeys:
    """The keys of a document's objects and models, and if asked of each model's value."""
    for code in _objects(record):
        yield "object", *record.channel, code
    for code, _, value in _models(record):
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
        filed=lambda record: _keys(record, with_announcements=_may_change_models(record)),
        wanted=lambda record: _keys(record, with_announcements=True),
    ),
)
