"""Lists how two schemas differ in the documents that they take.

Names and nesting of types, annotations and the spelling of a pattern make no difference.
"""

import os
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from redispatch.core.wording import listing
from redispatch.core.xsd.catalogue import find, versions_of
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.schema import Schema
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import UnusableSchema

_TEXT_TYPES = ("string", "normalizedString", "token", "NMTOKEN")


class SchemaChange(NamedTuple):
    kind: Literal["added", "removed", "changed"]
    path: str
    detail: str

    def __str__(self) -> str:
        return f"{self.kind} {self.path}: {self.detail}"


def compare(old: Declaration, new: Declaration) -> list[SchemaChange]:
    changes = list(_changed(new.path, {"namespace": old.namespace}, {"namespace": new.namespace}))
    return changes + list(_elements(old, new))


def _elements(old: Declaration, new: Declaration) -> Iterator[SchemaChange]:
    yield from _changed(new.path, _shape(old, new), _shape(new, old))
    if old.text and new.text:
        yield from _values(new.path, old.text, new.text)
    yield from _attributes(old, new)
    for name, child in old.children.items():
        if name not in new.children:
            yield SchemaChange("removed", child.path, "element")
    for name, child in new.children.items():
        if name in old.children:
            yield from _elements(old.children[name], child)
        else:
            yield from _added(child)


def _added(element: Declaration) -> Iterator[SchemaChange]:
    for item in element.walk():
        yield SchemaChange("added", item.path, f"element, {_count(item)}{_summary(item.text)}")
        for name, attribute in item.attributes.items():
            detail = f"{_use(attribute.required)} attribute{_summary(attribute.type)}"
            yield SchemaChange("added", f"{item.path}/@{name}", detail)


def _attributes(old: Declaration, new: Declaration) -> Iterator[SchemaChange]:
    for name in old.attributes | new.attributes:
        path = f"{new.path}/@{name}"
        before, after = old.attributes.get(name), new.attributes.get(name)
        if after is None:
            yield SchemaChange("removed", path, "attribute")
        elif before is None:
            yield SchemaChange(
                "added", path, f"{_use(after.required)} attribute{_summary(after.type)}"
            )
        else:
            yield from _changed(path, {"use": _use(before.required)}, {"use": _use(after.required)})
            yield from _values(path, before.type, after.type)


def _values(path: str, old: ValueType, new: ValueType) -> Iterator[SchemaChange]:
    yield from _changed(path, _limits(old), _limits(new))
    before, after = _usable_codes(old), _usable_codes(new)
    for code in before:
        if code not in after:
            yield SchemaChange("removed", path, f"code {old.label(code)}")
    for code in after:
        if code not in before:
            yield SchemaChange("added", path, f"code {new.label(code)}")


def _changed(
    path: str, old: dict[str, str | None], new: dict[str, str | None]
) -> Iterator[SchemaChange]:
    for name in old | new:
        if old.get(name) != new.get(name):
            before, after = old.get(name) or "none", new.get(name) or "none"
            yield SchemaChange("changed", path, f"{name} {before} -> {after}")


def _shape(element: Declaration, other: Declaration) -> dict[str, str | None]:
    return {
        "count": _count(element),
        "text content": "yes" if element.text else None,
        "order": ", ".join(name for name in element.children if name in other.children),
        "groups": "; ".join(element.groups),
    }


def _limits(value_type: ValueType) -> dict[str, str | None]:
    limits: dict[str, str | None] = {
        "blanks around the value": "refused" if value_type.keeps_blanks else "tolerated",
        "fixed value": value_type.fixed,
        "default": value_type.default,
    }
    if value_type.codes:  # every other facet shows in which codes are usable
        return limits | {"type": "code", "unlisted codes": _unlisted(value_type)}
    facets = {name: _plain(value) for name, value in value_type.facets.items()}
    facets.pop("whiteSpace", None)
    if value_type.base.lower().endswith("integer"):
        facets.pop("fractionDigits", None)
    patterns = {"|".join(sorted(group)) for group in value_type.patterns}
    spelled = " and ".join(sorted(_respell(pattern, value_type) for pattern in patterns))
    return limits | {"type": value_type.base, "pattern": spelled or None} | facets


def _unlisted(value_type: ValueType) -> str | None:
    return _summary(value_type.unlisted).removeprefix(", ") or None


def _usable_codes(value_type: ValueType) -> list[str]:
    return [code for code in value_type.codes if value_type.accepts(code)]


def _respell(pattern: str, value_type: ValueType) -> str:
    """One spelling for a digit. Only in text can `\\d` match more than 0 to 9."""
    pattern = pattern.replace(r"[\d]", r"\d")
    return pattern if value_type.base in _TEXT_TYPES else pattern.replace("[0-9]", r"\d")


def _plain(limit: str) -> str:
    is_number = re.fullmatch(r"[+-]?[0-9]+(\.[0-9]*)?", limit)
    return f"{Decimal(limit).normalize():f}" if is_number else limit


def _summary(value_type: ValueType | None) -> str:
    if value_type is None:
        return ""
    if value_type.codes:
        others = ["an unlisted one"] if value_type.is_open else []
        return f", code {listing([*value_type.codes, *others], 'or')}"
    facets = [f"{name} {value}" for name, value in value_type.facets.items()]
    facets += [f"pattern {'|'.join(group)}" for group in value_type.patterns]
    facets += [f"fixed value {value_type.fixed}"] if value_type.fixed is not None else []
    return ", " + ", ".join([value_type.base, *facets])


def _count(element: Declaration) -> str:
    return f"{element.least}..{'*' if element.most is None else element.most}"


def _use(required: bool) -> str:
    return "required" if required else "optional"


def changes(
    name: str, old: str | os.PathLike[str], new: str | os.PathLike[str]
) -> "list[SchemaChange]":
    """What differs between two schemas of a format. Each is a known version or an XSD file."""
    return compare(_version_or_file(name, old).root, _version_or_file(name, new).root)


def _version_or_file(name: str, given: str | os.PathLike[str]) -> Schema:
    versions, text = versions_of(name), os.fspath(given)
    is_file = os.path.exists(text) or text.lower().endswith(".xsd")
    if not is_file or any(entry.version == text for entry in versions):
        return find(name, text).schema
    schema = Schema.from_file(text)
    if schema.format != versions[0].format:
        raise UnusableSchema(f"{text} is a schema of {schema.format}, not {versions[0].format}")
    return schema
