"""Any document as JSON, and back.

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
from redispatch.core.validation.diagnosis import suggest
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, inspect
from redispatch.core.wording import printable, quote
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotBuild, InvalidDocument, UnknownVersion

# Counts up when a release writes what an earlier one could not read.
JSON_VERSION = 1
TEXT = "#text"


def write_json(documents: Iterable[Document]) -> Iterator[bytes]:
    yield b'{\n "redispatch": %d,\n "documents": [' % JSON_VERSION
    for number, document in enumerate(documents):
        schema, content = document.schema, _content(document.root)
        item = {"format": schema.format, "version": schema.version, "content": content}
        text = "\n" + json.dumps(item, indent=1, ensure_ascii=False)
        yield ("," * bool(number) + text.replace("\n", "\n  ")).encode()
    yield b"\n ]\n}\n"


def _content(node: Node) -> Any:
    declaration, element = node.declaration, node.element
    content: dict[str, Any] = {
        f"@{name}": plain(attribute.type, text)
        for name, attribute in declaration.attributes.items()
        if (text := element.get(name)) is not None and attribute.type.fixed is None
    }
    if declaration.text:
        content[TEXT] = plain(declaration.text, element.text or "")
    main = value_attribute(declaration)
    if list(content) == [f"@{main}" if main else TEXT] and not declaration.children:
        return next(iter(content.values()))
    for child in node.children():
        if child.declaration.repeats:
            content.setdefault(child.name, []).append(_content(child))
        else:
            content[child.name] = _content(child)
    return content


def read_json(text: str, name: str) -> Iterator[Built]:
    try:
        stored = json.loads(text, parse_float=Decimal, parse_int=Decimal, object_pairs_hook=_unique)
    except (ValueError, RecursionError, ArithmeticError) as error:
        raise CannotBuild(f"the file is not JSON: {error}") from None
    documents = stored.get("documents") if isinstance(stored, dict) else None
    if not isinstance(documents, list) or not documents:
        raise CannotBuild('expected JSON as `redispatch export` writes it, with "documents"')
    if (version := str(stored.get("redispatch", JSON_VERSION))) != str(JSON_VERSION):
        known = f"this release reads version {JSON_VERSION}; a later one needs an upgrade"
        raise CannotBuild(f'"redispatch" is {quote(version)}, but {known}')
    return (_build(item, f"documents[{index}]", name) for index, item in enumerate(documents))


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for key, value in pairs:
        if key in content:
            raise CannotBuild(f"the key {quote(key)} appears twice in one object")
        content[key] = value
    return content


def _build(item: Any, place: str, name: str) -> Built:
    if not isinstance(item, dict) or item.keys() != {"format", "version", "content"}:
        raise CannotBuild(f'{place}: expected an object with "format", "version" and "content"')
    try:
        entry = catalogue.find(str(item["format"]), str(item["version"]))
        draft = editing.new_document(entry, layout_of(entry.format))
    except UnknownVersion as error:
        raise CannotBuild(f"{place}: {error}") from None
    _fill(draft.root, item["content"], f"{place}.content")
    data = editing.to_bytes(draft)
    report, document, *_ = inspect(data, NO_SIZE_LIMIT, name)
    findings = [f.without_lines(f"{place} {f.path}") for f in report.findings]
    report = report._replace(findings=findings)
    if document is None or not report.valid:
        raise InvalidDocument(report)
    return Built(document, data, report)


def _fill(node: Node, content: Any, place: str) -> None:
    declaration = node.declaration
    if not isinstance(content, dict):
        if value_type(declaration) is None:
            raise CannotBuild(f"{place}: expected an object")
        _write(node, value_attribute(declaration), content, place)
        return
    for key, value in content.items():
        own_place = printable(f"{place}.{key[:80]}")
        if key == TEXT or (key.startswith("@") and key[1:] in declaration.attributes):
            _write(node, None if key == TEXT else key[1:], value, own_place)
        elif key not in declaration.children:
            meant = suggest(
                key, [*declaration.children, *(f"@{a}" for a in declaration.attributes)]
            )
            hint = f"; did you mean {meant}?" if meant else ""
            raise CannotBuild(f"{own_place}: {node.name} has no such field{hint}")
        elif isinstance(value, list):
            for index, item in enumerate(value):
                _fill(editing.add(node, key), item, f"{own_place}[{index}]")
        elif value is not None:
            _fill(editing.add(node, key), value, own_place)


def _write(node: Node, attribute: str | None, value: Any, place: str) -> None:
    text, declaration = _text(value, place), node.declaration
    own_type = declaration.attributes[attribute].type if attribute else declaration.text
    try:
        if own_type and own_type.base == "dateTime":
            text = utc_second(read_instant(text))
        editing.write(node, attribute, text)
    except CannotBuild as error:
        raise CannotBuild(f"{place}: {error}") from None


def _text(value: Any, place: str) -> str:
    if isinstance(value, Decimal) and abs(value.adjusted()) < 100:
        return f"{value:f}"
    if not isinstance(value, str):
        raise CannotBuild(f"{place}: expected a string or a number")
    return value
