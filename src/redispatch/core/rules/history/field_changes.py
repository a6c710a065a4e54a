"""Which fields differ between two files, and whether a change of version forced that.

Fields are compared by content: neither the spelling of a value nor the order of elements counts.
"""

import re
from collections import defaultdict, deque
from collections.abc import Hashable, Iterator, Mapping
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from redispatch.core.document import NotInSchema
from redispatch.core.document.fields import field_type, without_indexes
from redispatch.core.document.node import declaration_at
from redispatch.core.language import tr
from redispatch.core.rules.history.record import Record, moment
from redispatch.core.wording import quote
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import ValueType

# The fields of one element, by their paths below it. Its own value has the empty path.
Content: TypeAlias = Mapping[str, str]


class FieldChange(NamedTuple):
    """A field that differs. A side is None where it lacks the field."""

    name: str
    old: str | None
    new: str | None

    @property
    def is_one_sided(self) -> bool:
        """Whether the field was added or left out, rather than given another value."""
        return self.old is None or self.new is None


def field_changes(old: Content, new: Content, path: str = "") -> Iterator[FieldChange]:
    """The fields that differ. An element that only one side has is one change, whatever it holds.

    >>> old = {"Step": "30", "Step[2]": "60", "Unit": "P1"}
    >>> for change in field_changes(old, {"Step": "60.000", "Unit": "MAW"}):
    ...     print(change)
    FieldChange(name='Step', old='30', new=None)
    FieldChange(name='Unit', old='P1', new='MAW')
    """
    if old == new:
        return
    old_values, old_children = _values_and_children(old)
    new_values, new_children = _values_and_children(new)
    for name in old_values | new_values:
        if _comparable(old_values.get(name)) != _comparable(new_values.get(name)):
            yield FieldChange(path + name, old_values.get(name), new_values.get(name))
    for name in old_children | new_children:
        child_path = f"{path}/{name}".removeprefix("/")
        for old_child, new_child in _paired(old_children.get(name, []), new_children.get(name, [])):
            if old_child and new_child:
                yield from field_changes(old_child, new_child, child_path)
            else:
                yield FieldChange(child_path, _first_text(old_child), _first_text(new_child))


def _comparable(text: str | None) -> Hashable:
    """A number or an instant as such, so that `60` equals `60.000`. Other text stays as it is."""
    if text and re.fullmatch(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)", text):
        return Decimal(text)
    return moment(text) or text


def _first_text(content: Content | None) -> str | None:
    """The text that stands for an element: its value, or else its first field."""
    if not content:
        return None
    return content.get("", next(iter(content.values())))


def _values_and_children(content: Content) -> tuple[dict[str, str], dict[str, list[Content]]]:
    """Part an element's value and attributes from the content of its children, listed by name."""
    values: dict[str, str] = {}
    children: dict[str, dict[str, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for path, text in content.items():
        child = re.split("[/@]", path)[0]  # such as `Step[2]`
        if child:
            name = child.partition("[")[0]
            path_in_child = path.removeprefix(child).removeprefix("/")
            children[name][child][path_in_child] = text
        else:
            values[path] = text
    return values, {name: list(namesakes.values()) for name, namesakes in children.items()}


def _paired(
    old: list[Content], new: list[Content]
) -> Iterator[tuple[Content | None, Content | None]]:
    """Pair elements of one name: equal ones first, then those with one code, then the rest."""
    for key in (_all_fields, _code):
        waiting: dict[Hashable, deque[Content]] = defaultdict(deque)
        for content in old:
            waiting[key(content)].append(content)
        unpaired = []
        for content in new:
            alike = waiting[key(content)]
            if alike:
                yield alike.popleft(), content
            else:
                unpaired.append(content)
        old = [content for alike in waiting.values() for content in alike]
        new = unpaired
    yield from zip_longest(old, new)


def _all_fields(content: Content) -> Hashable:
    return frozenset((name, _comparable(text)) for name, text in content.items())


def _code(content: Content) -> Hashable:
    return _comparable(_first_text(content))


def is_forced(change: FieldChange, element: str, old: Record, new: Record) -> bool:
    """Whether a change of version left the sender no choice but to make this change.

    That is so if one version lacks the field, or the later one cannot say what was said.
    `element` is the series or object that has the field, and empty for the root.
    """
    if old.report.version == new.report.version:
        return False
    path = without_indexes(f"{element}/{change.name}".strip("/").replace("/@", "@"))
    old_root, new_root = _schema_root(old), _schema_root(new)
    if old_root is None or new_root is None:
        return change.is_one_sided
    try:
        new_type = field_type(new_root, path)
        if not change.is_one_sided:
            return _is_dropped_code(change.old or "", new_type)
        old_type = field_type(old_root, path)
    except NotInSchema:
        return change.is_one_sided
    has_moved = (old_type is None) != (new_type is None)
    is_attribute = "@" in path  # one that is fixed in one of the versions is no field there
    is_unused = path in old.layout.unused + new.layout.unused
    if has_moved or is_attribute or is_unused:
        return True
    was_added = change.old is None
    return was_added and declaration_at(new_root, path).least > 0


def _schema_root(record: Record) -> Declaration | None:
    """The root in the schema of a file's version. None if only a user's schema knows that."""
    for entry in catalogue.versions_of(record.layout.name):
        if entry.version == record.report.version:
            return entry.schema.root
    return None


def _is_dropped_code(code: str, new_type: ValueType | None) -> bool:
    """Whether the new type is a list of codes that lacks this one."""
    if new_type is None or not new_type.codes:
        return False
    return not new_type.accepts(code)


def changes_in_words(changes: list[FieldChange]) -> str:
    """A short sentence for each of the first changes, such as `Unit is "MAW" instead of "P1"`."""
    sentences = [_change_in_words(change) for change in changes]
    if len(sentences) > 4:
        sentences[3:] = [tr("{count} more fields differ", count=len(sentences) - 3)]
    return "; ".join(sentences)


def _change_in_words(change: FieldChange) -> str:
    field, old, new = change.name, quote(change.old or ""), quote(change.new or "")
    if change.old is None:
        return tr("{field} {new} was added", field=field, new=new)
    if change.new is None:
        return tr("{field} {old} was left out", field=field, old=old)
    return tr("{field} is {new} instead of {old}", field=field, new=new, old=old)
