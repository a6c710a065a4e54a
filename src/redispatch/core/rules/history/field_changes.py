"""Where two sets of fields differ in content, whatever their spelling and order."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from redispatch.core.document import NotInSchema
from redispatch.core.document.fields import field_type, without_indexes
from redispatch.core.document.node import follow
from redispatch.core.rules.history.record import Record, moment
from redispatch.core.wording import listing, quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.declarations import Declaration

# JOINED: Tells a change that a sender made from one that a change of version forced.


class FieldChange(NamedTuple):
    """A field that differs. A side is None where it lacks the field."""

    name: str
    old: str | None
    new: str | None


def _root(record: Record) -> Declaration | None:
    entries = catalogue.versions_of(record.layout.name)
    return next((e.schema.root for e in entries if e.version == record.report.version), None)


def is_forced(change: FieldChange, element: str, old: Record, new: Record) -> bool:
    """Whether one of the versions lacks the field, or the later one cannot say what was said.

    `element` is the series or object that has the field, and empty for the root.
    """
    if old.report.version == new.report.version:
        return False
    path = without_indexes(f"{element}/{change.name}".strip("/").replace("/@", "@"))
    was, now = _root(old), _root(new)
    if was is None or now is None:  # known only through a user's schema
        return None in change
    try:
        new_type = field_type(now, path)
        if None not in change:
            return bool(new_type and new_type.codes and not new_type.accepts(change.old or ""))
        has_moved = (field_type(was, path) is None) != (new_type is None)
    except NotInSchema:
        return None in change
    # An attribute that is fixed in one of the versions is no field there.
    if has_moved or "@" in path or path in old.layout.unused + new.layout.unused:
        return True
    return change.old is None and follow(now, path)[-1].least > 0


Content: TypeAlias = Mapping[str, str]


def _meant(text: str | None) -> Hashable:
    if text and re.fullmatch(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)", text):
        return Decimal(text)
    return moment(text) or text


def field_changes(old: Content, new: Content, path: str = "") -> Iterator[FieldChange]:
    """An element that only one side has is one change, however much it holds.

    >>> old = {"Step": "30", "Step[2]": "60", "Unit": "P1"}
    >>> list(field_changes(old, {"Step": "60.000", "Unit": "MAW"}))
    [Change(name='Step', old='30', new=None), Change(name='Unit', old='P1', new='MAW')]
    """
    if old == new:
        return
    (own_old, in_old), (own_new, in_new) = _split(old), _split(new)
    for name in own_old | own_new:
        if _meant(own_old.get(name)) != _meant(own_new.get(name)):
            yield FieldChange(path + name, own_old.get(name), own_new.get(name))
    for name in in_old | in_new:
        below = f"{path}/{name}" if path else name
        for was, now in _paired(in_old.get(name, []), in_new.get(name, [])):
            if was and now:
                yield from field_changes(was, now, below)
            else:
                yield FieldChange(below, _first_text(was), _first_text(now))


def _first_text(content: Content | None) -> str | None:
    return content.get("", next(iter(content.values()))) if content else None


def _split(content: Content) -> tuple[dict[str, str], dict[str, list[Content]]]:
    """The element's own value and attributes, and by name the content of each child."""
    own: dict[str, str] = {}
    children: dict[str, dict[str, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for name, text in content.items():
        if step := re.split("[/@]", name)[0]:
            children[step.partition("[")[0]][step][name[len(step) :].removeprefix("/")] = text
        else:
            own[name] = text
    return own, {name: list(each.values()) for name, each in children.items()}


_LIKENESS: tuple[Callable[[Content], Hashable], ...] = (
    lambda content: frozenset((name, _meant(text)) for name, text in content.items()),
    lambda content: _meant(_first_text(content)),
)


def _paired(
    old: list[Content], new: list[Content]
) -> Iterator[tuple[Content | None, Content | None]]:
    """Equal elements first, then those with the same code, then the rest in their order."""
    for likeness in _LIKENESS:
        waiting: dict[Hashable, deque[Content]] = defaultdict(deque)
        for content in old:
            waiting[likeness(content)].append(content)
        unpaired = []
        for content in new:
            if alike := waiting[likeness(content)]:
                yield alike.popleft(), content
            else:
                unpaired.append(content)
        old, new = [content for alike in waiting.values() for content in alike], unpaired
    yield from zip_longest(old, new)


def in_words(changes: Iterable[FieldChange]) -> str:
    """Empty if there are none."""

    def spelt(text: str | None) -> str:
        return "none" if text is None else quote(text)

    words = [f"{name} {spelt(new)} instead of {spelt(old)}" for name, old, new in changes]
    return listing(words if len(words) < 5 else [*words[:3], f"{len(words) - 3} more differences"])
