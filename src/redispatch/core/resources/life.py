"""Puts the announcements of one object in order, and tells what holds from when.

An announcement replaces the earlier ones of its document type. Those of other types stay and fill
its gaps, which is how enriched data add to reduced ones. Master data have no revisions, so of two
messages for the same instant, the one made later corrects the other.
"""

from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from itertools import combinations, groupby
from typing import NamedTuple, TypeVar

from redispatch.core.days import utc_second
from redispatch.core.document.layout import RESOURCE_PROVIDER
from redispatch.core.language import tr
from redispatch.core.resources.announcement import (
    Announcement,
    Facts,
    LifeEvent,
    Message,
    TechnicalResource,
)
from redispatch.errors import UnusableMasterData

T = TypeVar("T", Facts, TechnicalResource)

ALWAYS = datetime.min.replace(tzinfo=UTC)

_FIELD_NAMES = {
    "name": "Klarname",
    "area": "Regelzone",
    "provider": "Einsatzverantwortlicher",
    "operator": "Netzbetreiber",
    "instructing_operator": "Anweisender_Netzbetreiber",
    "is_tolerating": "Status_Duldungsfall",
    "takes_setpoints": "Abrufart_Aufforderungsfall",
    "levels": "Steuerbarkeit",
    "members": "Enthaltene_Objektreferenzen",
    "is_storage": "Typ",
    "production": "Nettonennleistung_Prod",
    "consumption": "Nettonennleistung_Verb",
}


class Stage(NamedTuple):
    """What holds from `start` up to the next stage. Without `facts`, the object has ended."""

    start: datetime
    facts: Facts | None
    units: Mapping[str, TechnicalResource] = {}
    # The messages that say so, the latest first.
    messages: tuple[Message, ...] = ()


def stages_of(announcements: list[Announcement]) -> list[Stage]:
    """The life of an object, in order. Raises `UnusableMasterData` for a contradiction."""
    ordered = sorted(announcements, key=_place_in_time)
    stages: list[Stage] = []
    in_force: list[Announcement] = []
    for start, group in groupby(ordered, key=lambda announced: announced.message.effective):
        simultaneous = list(group)
        for one, other in combinations(simultaneous, 2):
            _refuse_contradiction(one, other)
        if not stages and all(
            announced.event is not LifeEvent.CREATION for announced in simultaneous
        ):
            stages.append(_unknown_past(simultaneous))
        for announced in simultaneous:
            in_force = _after(announced, in_force)
        stages.append(_stage(start, in_force))
    return stages


def _place_in_time(announced: Announcement) -> tuple[datetime, datetime, str]:
    message = announced.message
    return message.effective, message.created, message.type


def _unknown_past(first: list[Announcement]) -> Stage:
    """What is updated or ended was there before, but the data do not say what it was like."""
    units = {code: TechnicalResource() for announced in first for code in announced.units}
    return Stage(ALWAYS, Facts(), units)


def _after(new: Announcement, in_force: list[Announcement]) -> list[Announcement]:
    """The announcements that count once a new one has taken effect, the latest first.

    A technical resource has left if the replaced announcement lists it, and the new one does not.
    """
    if new.event is LifeEvent.END:
        return []
    kept = []
    gone: set[str] = set()
    for old in in_force:
        # A forwarded copy may hold less than its original, so neither replaces the other.
        is_copy = _place_in_time(old) == _place_in_time(new)
        if is_copy or old.message.type != new.message.type:
            kept.append(old)
        else:
            gone |= old.units.keys() - new.units.keys()
    return [new, *(_without_units(old, gone) for old in kept)]


def _without_units(announced: Announcement, gone: set[str]) -> Announcement:
    units = {code: unit for code, unit in announced.units.items() if code not in gone}
    return announced._replace(units=units)


def _stage(start: datetime, in_force: list[Announcement]) -> Stage:
    if not in_force:
        return Stage(start, None)
    messages = tuple(announced.message for announced in in_force)
    if len(in_force) == 1:
        return Stage(start, in_force[0].facts, in_force[0].units, messages)
    listed = [code for announced in in_force for code in announced.units]
    units = {
        code: _merged(announced.units[code] for announced in in_force if code in announced.units)
        for code in listed
    }
    facts = _merged(announced.facts for announced in in_force)
    if _is_from_new_provider(in_force[0], facts):
        facts = facts._replace(provider=None)
    return Stage(start, facts, units, messages)


def _is_from_new_provider(latest: Announcement, facts: Facts) -> bool:
    """Whether it names no provider, and comes from another than the older data name."""
    author = latest.message.author
    if latest.facts.provider or facts.provider is None or author is None:
        return False
    return author.role == RESOURCE_PROVIDER and author.id != facts.provider.id


def _merged(descriptions: Iterable[T]) -> T:
    """The first description, with its gaps filled from the others."""
    merged, *others = descriptions
    for other in others:
        gaps = [name for name, value in merged._asdict().items() if value is None]
        merged = merged._replace(**{name: getattr(other, name) for name in gaps})
    return merged


def _refuse_contradiction(one: Announcement, other: Announcement) -> None:
    """Refuse two announcements for one instant that differ, unless one corrects the other."""
    first, second = one.message, other.message
    authors = {message.author.id for message in (first, second) if message.author}
    are_rivals = first.type == second.type and len(authors) > 1
    if first.created != second.created and not are_rivals:
        return
    if difference := _difference(one, other):
        code, field = difference
        raise UnusableMasterData(
            tr(
                "the master data contradict each other: {first} and {second} differ in "
                "{field} of {code} from {time}, and neither corrects the other",
                first=first.path,
                second=second.path,
                field=field,
                code=code,
                time=utc_second(first.effective),
            )
        )


def _difference(one: Announcement, other: Announcement) -> tuple[str, str] | None:
    """The code and the field for which the two give different values, if there is one."""
    if (one.event is LifeEvent.END) != (other.event is LifeEvent.END):
        return one.code, "Meldungsstatus"
    if field := _differing_field(one.facts, other.facts):
        return one.code, field
    for code, unit in one.units.items():
        if field := _differing_field(unit, other.units.get(code, TechnicalResource())):
            return code, field
    return None


def _differing_field(one: T, other: T) -> str | None:
    for name, value, other_value in zip(one._fields, one, other, strict=True):
        if value is not None and other_value is not None and value != other_value:
            return _FIELD_NAMES[name]
    return None
