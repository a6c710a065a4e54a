"""Lists the objects of a document as rows, kind by kind."""

import re
from collections import Counter
from typing import NamedTuple

from redispatch.authoring.master_data.headings import Slot
from redispatch.authoring.master_data.kinds import ITEM, ObjectField, ObjectKind
from redispatch.authoring.master_data.rows import YES
from redispatch.core.document import Node
from redispatch.core.document.editing import usual_scheme
from redispatch.core.document.fields import flatten

_INDEX = re.compile(r"\[(\d+)\]")


class Listed(NamedTuple):
    """`owners` has the codes of the objects that it lies in."""

    owners: list[str]
    values: dict[Slot, str]


def list_objects(root: Node, document_kind: ObjectKind) -> dict[ObjectKind, list[Listed]]:
    rows: dict[ObjectKind, list[Listed]] = {kind: [] for kind in document_kind.walk()}
    seen: Counter[tuple[object, ...]] = Counter()

    def visit(node: Node, kind: ObjectKind, codes: list[str], link: list[str]) -> None:
        rows[kind].append(Listed(link, _values(node, kind)))
        if kind.owner and kind.parts:
            codes = [*codes, node.value]
            seen[kind, *codes] += 1
            twin = seen[kind, *codes]
            link = codes if twin == 1 else [*codes[:-1], f"{node.value} #{twin}"]
        for part in kind.parts:
            for child in node.findall(part.path):
                visit(child, part, codes, link)

    visit(root, document_kind, [], [])
    return rows


def _values(node: Node, kind: ObjectKind) -> dict[Slot, str]:
    by_name = {name.replace(f"[{ITEM}]", ""): column for name, column in kind.columns.items()}
    fields, values = flatten(node, [part.path for part in kind.parts]), {}
    for name, text in fields.items():
        if column := by_name.get(_INDEX.sub("", name)):
            slot = Slot(column, int(index[1]) if (index := _INDEX.search(name)) else 1)
            if text != _usual(kind, column, slot.number, fields.get(name.partition("@")[0], "")):
                values[slot] = text if column.type else YES
    return values


def _usual(kind: ObjectKind, column: ObjectField, number: int, code: str) -> str | None:
    """What `build` fills in by itself."""
    if not column.rare or column.type is None:
        return None
    if column.name.endswith(f"@{kind.description.rank_attribute}"):
        return str(number)
    return usual_scheme(code) if len(column.type.codes) > 1 else None
