"""Lists how two schemas differ in the documents that they take.

Names and nesting of types, annotations and the spelling of a pattern make no difference.
"""

import os
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple, TypeAlias

from redispatch.core.language import tr, tr_in
from redispatch.core.wording import listing
from redispatch.core.xsd.catalogue import find, versions_of
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.schema import Schema
from redispatch.core.xsd.simple_types import ValueType
from redispatch.errors import UnusableSchema

# What is compared of an element or a type, each in words under its name.
_Properties: TypeAlias = dict[str, str | None]

_TEXT_TYPES = ("string", "normalizedString", "token", "NMTOKEN")


class SchemaChange(NamedTuple):
    """One difference between two schemas, at the `path` of an element or attribute."""

    kind: Literal["added", "removed", "changed"]
    path: str
    detail: str

    def __str__(self) -> str:
        if self.kind == "added":
            return tr("added {path}: {detail}", path=self.path, detail=self.detail)
        if self.kind == "removed":
            return tr("removed {path}: {detail}", path=self.path, detail=self.detail)
        return tr("changed {path}: {detail}", path=self.path, detail=self.detail)


def changes(
    name: str, old: str | os.PathLike[str], new: str | os.PathLike[str]
) -> "list[SchemaChange]":
    """What differs between two schemas of a format. Each is a known version or an XSD file."""
    return compare(_version_or_file(name, old).root, _version_or_file(name, new).root)


def compare(old: Declaration, new: Declaration) -> list[SchemaChange]:
    """What differs between two root elements, and all that they hold."""
    name = tr_in("schema", "namespace")
    return [
        *_property_changes(new.path, {name: old.namespace}, {name: new.namespace}),
        *_element_changes(old, new),
    ]


def _version_or_file(name: str, given: str | os.PathLike[str]) -> Schema:
    """The schema that a user means. A known version goes before a file of the same name."""
    text = os.fspath(given)
    versions = versions_of(name)
    is_known_version = any(entry.version == text for entry in versions)
    is_file = os.path.exists(text) or text.lower().endswith(".xsd")
    if is_known_version or not is_file:
        return find(name, text).schema
    schema = Schema.from_file(text)
    if schema.format != versions[0].format:
        raise UnusableSchema(
            tr(
                "{path} is a schema of {found}, not {wanted}",
                path=text,
                found=schema.format,
                wanted=versions[0].format,
            )
        )
    return schema


def _element_changes(old: Declaration, new: Declaration) -> Iterator[SchemaChange]:
    """The changes in an element that both schemas have, and below it."""
    yield from _property_changes(
        new.path, _element_properties(old, new), _element_properties(new, old)
    )
    if old.text and new.text:
        yield from _value_changes(new.path, old.text, new.text)
    yield from _attribute_changes(old, new)
    for name, child in old.children.items():
        if name not in new.children:
            yield SchemaChange("removed", child.path, tr_in("schema", "element"))
    for name, child in new.children.items():
        if name in old.children:
            yield from _element_changes(old.children[name], child)
        else:
            yield from _added_element(child)


def _added_element(added: Declaration) -> Iterator[SchemaChange]:
    """A new element, and each element and attribute in it."""
    for element in added.walk():
        detail = f"{tr_in('schema', 'element')}, {_count(element)}"
        if element.text:
            detail += f", {_type_in_words(element.text)}"
        yield SchemaChange("added", element.path, detail)
        for name, attribute in element.attributes.items():
            yield _added_attribute(f"{element.path}/@{name}", attribute.required, attribute.type)


def _added_attribute(path: str, required: bool, value_type: ValueType) -> SchemaChange:
    if required:
        detail = tr("required attribute, {type}", type=_type_in_words(value_type))
    else:
        detail = tr("optional attribute, {type}", type=_type_in_words(value_type))
    return SchemaChange("added", path, detail)


def _attribute_changes(old: Declaration, new: Declaration) -> Iterator[SchemaChange]:
    for name in old.attributes | new.attributes:
        path = f"{new.path}/@{name}"
        before, after = old.attributes.get(name), new.attributes.get(name)
        if after is None:
            yield SchemaChange("removed", path, tr_in("schema", "attribute"))
        elif before is None:
            yield _added_attribute(path, after.required, after.type)
        else:
            old_use, new_use = _use(before.required), _use(after.required)
            use = tr_in("schema", "use")
            yield from _property_changes(path, {use: old_use}, {use: new_use})
            yield from _value_changes(path, before.type, after.type)


def _value_changes(path: str, old: ValueType, new: ValueType) -> Iterator[SchemaChange]:
    """The changes in which values an attribute or a text may have."""
    yield from _property_changes(path, _value_properties(old), _value_properties(new))
    old_codes, new_codes = _usable_codes(old), _usable_codes(new)
    for code in old_codes:
        if code not in new_codes:
            yield SchemaChange("removed", path, tr("code {code}", code=old.label(code)))
    for code in new_codes:
        if code not in old_codes:
            yield SchemaChange("added", path, tr("code {code}", code=new.label(code)))


def _property_changes(path: str, old: _Properties, new: _Properties) -> Iterator[SchemaChange]:
    """A change such as `count 0..1 -> 1..1` for each property that differs."""
    none = tr_in("value", "none")
    for name in old | new:
        before, after = old.get(name), new.get(name)
        if before != after:
            yield SchemaChange("changed", path, f"{name} {before or none} -> {after or none}")


def _element_properties(element: Declaration, other: Declaration) -> _Properties:
    """What is compared of an element. Its order is that of the children which `other` has too."""
    return {
        tr_in("schema", "count"): _count(element),
        tr_in("schema", "text content"): tr_in("schema", "yes") if element.text else None,
        tr_in("schema", "order"): ", ".join(
            name for name in element.children if name in other.children
        ),
        tr_in("schema", "groups"): "; ".join(element.groups),
    }


def _value_properties(value_type: ValueType) -> _Properties:
    """What is compared of a type, apart from its codes."""
    blanks = tr_in("schema", "tolerated")
    if value_type.keeps_blanks:
        blanks = tr_in("schema", "refused")
    properties: _Properties = {
        tr_in("schema", "blanks around the value"): blanks,
        tr_in("schema", "fixed value"): value_type.fixed,
        tr_in("schema", "default"): value_type.default,
    }
    if value_type.codes:  # every other facet shows in which codes are usable
        properties[tr_in("schema", "type")] = tr_in("schema", "code")
        properties[tr_in("schema", "unlisted codes")] = None
        if value_type.unlisted:
            properties[tr_in("schema", "unlisted codes")] = _type_in_words(value_type.unlisted)
        return properties
    properties[tr_in("schema", "type")] = value_type.base
    properties[tr_in("schema", "pattern")] = _patterns_in_one_spelling(value_type)
    for name, limit in value_type.facets.items():
        properties[name] = _number_in_one_spelling(limit)
    properties.pop("whiteSpace", None)
    if value_type.base.lower().endswith("integer"):
        properties.pop("fractionDigits", None)
    return properties


def _usable_codes(value_type: ValueType) -> list[str]:
    """The listed codes that the type's other facets allow too."""
    return [code for code in value_type.codes if value_type.accepts(code)]


def _patterns_in_one_spelling(value_type: ValueType) -> str | None:
    """A type's patterns in a fixed order, with one spelling for a digit."""
    respelt = []
    for pattern in {"|".join(sorted(group)) for group in value_type.patterns}:
        text = pattern.replace(r"[\d]", r"\d")
        # Only in text can \d match more than 0 to 9.
        if value_type.base not in _TEXT_TYPES:
            text = text.replace("[0-9]", r"\d")
        respelt.append(text)
    return listing(sorted(respelt)) or None


def _number_in_one_spelling(limit: str) -> str:
    if re.fullmatch(r"[+-]?[0-9]+(\.[0-9]*)?", limit):
        return f"{Decimal(limit).normalize():f}"
    return limit


def _type_in_words(value_type: ValueType) -> str:
    """Such as `code A01 or A02`, or `string, maxLength 35`."""
    if value_type.codes:
        if value_type.is_open:
            return tr("code {codes} or an unlisted one", codes=", ".join(value_type.codes))
        return tr("code {code}", code=listing(value_type.codes, "or"))
    words = [value_type.base]
    words += [f"{name} {limit}" for name, limit in value_type.facets.items()]
    words += [tr("pattern {pattern}", pattern="|".join(group)) for group in value_type.patterns]
    if value_type.fixed is not None:
        words.append(tr("fixed value {value}", value=value_type.fixed))
    return ", ".join(words)


def _count(element: Declaration) -> str:
    if element.most is None:
        return f"{element.least}..*"
    return f"{element.least}..{element.most}"


def _use(required: bool) -> str:
    return tr_in("schema", "required") if required else tr_in("schema", "optional")
