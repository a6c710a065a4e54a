"""Writes any document as JSON, and reads that back.

A key is an element's name, `@name` for an attribute, or `#text`. An element that has nothing but
its value is that value. Numbers are strings, so that no digit is lost.
"""

import json
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from redispatch.authoring.assembling import Built
from redispatch.authoring.notation.times import read_instant
from redispatch.core.days import utc_second
from redispatch.core.document import editing
from redispatch.core.document.document import Document
from redispatch.core.document.fields import plain
from redispatch.core.document.node import Node, value_attribute, value_type
from redispatch.core.formats import layout_of
from redispatch.core.language import tr
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, inspect
from redispatch.core.wording import printable, quote, suggest
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotBuild, InvalidDocument, UnknownVersion

# Counts up when a release writes what an earlier one could not read.
JSON_VERSION = 1
TEXT = "#text"


def write_json(documents: Iterable[Document]) -> Iterator[bytes]:
    """The content of a JSON file, with one piece for each document."""
    yield b'{\n "redispatch": %d,\n "documents": [' % JSON_VERSION
    separator = ""
    for document in documents:
        item = {
            "format": document.schema.format,
            "version": document.schema.version,
            "content": _content(document.root),
        }
        lines = "\n" + json.dumps(item, indent=1, ensure_ascii=False)
        indented = lines.replace("\n", "\n  ")
        yield (separator + indented).encode()
        separator = ","
    yield b"\n ]\n}\n"


def _content(node: Node) -> Any:
    """An element as an object, or as a string if it has nothing but its value."""
    declaration = node.declaration
    content: dict[str, Any] = {}
    for name, attribute in declaration.attributes.items():
        text = node.element.get(name)
        if text is not None and attribute.type.fixed is None:
            content[f"@{name}"] = plain(attribute.type, text)
    if declaration.text:
        content[TEXT] = plain(declaration.text, node.element.text or "")

    main_attribute = value_attribute(declaration)
    value_key = f"@{main_attribute}" if main_attribute else TEXT
    if list(content) == [value_key] and not declaration.children:
        return content[value_key]

    for child in node.children():
        if child.declaration.repeats:
            content.setdefault(child.name, []).append(_content(child))
        else:
            content[child.name] = _content(child)
    return content


def read_json(text: str, name: str) -> Iterator[Built]:
    """The documents of an exported JSON file, each checked. `name` is what findings call it."""
    try:
        stored = json.loads(text, parse_float=Decimal, parse_int=Decimal, object_pairs_hook=_unique)
    except (ValueError, RecursionError, ArithmeticError) as error:
        raise CannotBuild(tr("the file is not JSON: {cause}", cause=error)) from None
    documents = None
    if isinstance(stored, dict):
        documents = stored.get("documents")
    if not isinstance(documents, list) or not documents:
        raise CannotBuild(tr('expected JSON as `redispatch export` writes it, with "documents"'))
    version = str(stored.get("redispatch", JSON_VERSION))
    if version != str(JSON_VERSION):
        raise CannotBuild(
            tr(
                '"redispatch" is {found}, but this release reads version {known}; '
                "a later one needs an upgrade",
                found=quote(version),
                known=JSON_VERSION,
            )
        )
    return (_build(item, f"documents[{index}]", name) for index, item in enumerate(documents))


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """The pairs as a dict. Left to itself, `json` would keep the last of two equal keys."""
    content: dict[str, Any] = {}
    for key, value in pairs:
        if key in content:
            raise CannotBuild(tr("the key {key} appears twice in one object", key=quote(key)))
        content[key] = value
    return content


def _build(item: Any, place: str, name: str) -> Built:
    """One document. `place` is where it stands in the JSON, for messages."""
    if not isinstance(item, dict) or item.keys() != {"format", "version", "content"}:
        raise CannotBuild(
            tr('{place}: expected an object with "format", "version" and "content"', place=place)
        )
    try:
        entry = catalogue.find(str(item["format"]), str(item["version"]))
        draft = editing.new_document(entry, layout_of(entry.format))
    except UnknownVersion as error:
        raise CannotBuild(f"{place}: {error}") from None
    _fill(draft.root, item["content"], f"{place}.content")
    data = editing.to_bytes(draft)
    report, document, *_ = inspect(data, NO_SIZE_LIMIT, name)
    findings = [finding.without_lines(f"{place} {finding.path}") for finding in report.findings]
    report = report._replace(findings=findings)
    if document is None or not report.valid:
        raise InvalidDocument(report)
    return Built(document, data, report)


def _fill(node: Node, content: Any, place: str) -> None:
    """Give an element the attributes, text and children that its JSON has."""
    declaration = node.declaration
    if not isinstance(content, dict):
        if value_type(declaration) is None:
            raise CannotBuild(tr("{place}: expected an object", place=place))
        _write(node, value_attribute(declaration), content, place)
        return
    for key, value in content.items():
        key_place = printable(f"{place}.{key[:80]}")
        if key == TEXT:
            _write(node, None, value, key_place)
        elif key.startswith("@") and key[1:] in declaration.attributes:
            _write(node, key[1:], value, key_place)
        elif key not in declaration.children:
            raise CannotBuild(f"{key_place}: {_no_such_field(node, key)}")
        elif isinstance(value, list):
            for index, item in enumerate(value):
                _fill(editing.add(node, key), item, f"{key_place}[{index}]")
        elif value is not None:
            _fill(editing.add(node, key), value, key_place)


def _no_such_field(node: Node, key: str) -> str:
    attribute_keys = [f"@{name}" for name in node.declaration.attributes]
    meant = suggest(key, [*node.declaration.children, *attribute_keys])
    if meant:
        return tr(
            "{element} has no such field; did you mean {meant}?", element=node.name, meant=meant
        )
    return tr("{element} has no such field", element=node.name)


def _write(node: Node, attribute: str | None, value: Any, place: str) -> None:
    """Set an attribute, or with None the text. A time with any offset is written in UTC."""
    text = _text(value, place)
    declared = node.declaration.text
    if attribute:
        declared = node.declaration.attributes[attribute].type
    try:
        if declared and declared.base == "dateTime":
            text = utc_second(read_instant(text))
        editing.write(node, attribute, text)
    except CannotBuild as error:
        raise CannotBuild(f"{place}: {error}") from None


def _text(value: Any, place: str) -> str:
    # A number such as 1e999999 is not written out in full.
    if isinstance(value, Decimal) and abs(value.adjusted()) < 100:
        return f"{value:f}"
    if not isinstance(value, str):
        raise CannotBuild(tr("{place}: expected a string or a number", place=place))
    return value
