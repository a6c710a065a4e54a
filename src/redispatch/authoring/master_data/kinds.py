"""The kinds of object in a schema, and the columns of each.

An element that repeats is a kind of its own if it is described as one or holds several values.
Otherwise it is a list, with a numbered column for each item.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from redispatch.core.document.node import follow, scheme_attribute, value_attribute
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import ValueType

# Where the number of a list's item goes, in a name or a heading.
ITEM = "{}"


@dataclass(frozen=True, eq=False)
class ObjectVocabulary:
    """What a schema does not say about a format's objects."""

    # By path: what the objects are called together, and the heading of their code.
    kinds: Mapping[str, tuple[str, str]]
    # Elements whose name adds nothing to a heading.
    unspoken: tuple[str, ...]
    unit_attribute: str
    # The attribute that counts the items of a list.
    rank_attribute: str
    # The symbol for the meaning of a unit's code, or for an attribute that has no such code.
    units: Mapping[str, str]
    # Other words for the meanings of codes.
    words: Mapping[str, str]
    # The decimals that a version's rules want in a field, beyond what its value needs.
    least_decimals: Callable[[str | None, str], int]


class ObjectField(NamedTuple):
    """`name` is as in `document.fields`. Without a type, it stands for an empty element."""

    name: str
    words: str
    type: ValueType | None
    # It is due once the element at this path is there: always if that is "", never if None.
    due_with: str | None
    # Its unit, or the name of the column that has that.
    unit: str = ""
    unit_column: str | None = None
    # It fills itself, or is next to never used, and so is shown only where it has to be.
    rare: bool = False
    # The list that it belongs to.
    items: Declaration | None = None


class ObjectKind:
    """`path` leads here from an object of the kind `owner`. The document is a kind without one."""

    def __init__(
        self,
        declaration: Declaration,
        description: ObjectVocabulary,
        owner: "ObjectKind | None",
        path: str,
    ) -> None:
        self.declaration, self.description = declaration, description
        self.owner, self.path = owner, path
        usual = (_spoken(declaration.name), _spoken(declaration.name))
        self.name, self.code_heading = description.kinds.get(_from_root(declaration), usual)
        self.parts: list[ObjectKind] = []
        columns = self._columns(declaration, "", [], "", None)
        self.columns = {column.name: column for column in columns}

    def walk(self) -> Iterator["ObjectKind"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def owners(self) -> list["ObjectKind"]:
        """The objects that one of this kind lies in, outermost first."""
        return [*self.owner.owners, self.owner] if self.owner and self.owner.owner else []

    @property
    def is_required(self) -> bool:
        """Whether each owner has at least one."""
        steps = follow(self.owner.declaration, self.path) if self.owner else ()
        return all(step.least for step in steps)

    def _columns(
        self, own: Declaration, path: str, words: list[str], due: str, items: Declaration | None
    ) -> Iterator[ObjectField]:
        yield from self._values(own, path, words, due, items)
        for name, child in own.children.items():
            at = f"{path}/{name}".lstrip("/")
            if child.repeats and self._is_kind(child):
                self.parts.append(ObjectKind(child, self.description, self, at))
                continue
            is_unspoken = name in self.description.unspoken or own is items
            said = words if is_unspoken else [*words, _spoken(name)]
            if child.repeats:
                yield from self._columns(child, f"{at}[{ITEM}]", [*said, ITEM], due, child)
                continue
            if not child.least and child.children and _may_be_empty(child):
                yield ObjectField(at, f"Empty {_spoken(name)}", None, None, rare=True)
            yield from self._columns(child, at, said, due if child.least else at, items)

    def _is_kind(self, declaration: Declaration) -> bool:
        return _from_root(declaration) in self.description.kinds or len(declaration.children) > 1

    def _values(
        self, own: Declaration, path: str, words: list[str], due: str, items: Declaration | None
    ) -> Iterator[ObjectField]:
        described, main = self.description, value_attribute(own)
        unit, unit_column = self._unit(own, path)
        for attribute, own_type in sorted(own.value_types(), key=lambda pair: pair[0] != main):
            is_main = attribute == main
            required = attribute is None or own.attributes[attribute].required
            if own_type.fixed or (required and own_type.only_value and not is_main):
                continue
            heading = " ".join(words if is_main else [*words, _spoken(attribute or "")])
            column = ObjectField(
                path if is_main else f"{path}@{attribute}",
                heading or self.code_heading,
                own_type,
                due if required else None,
                items=items,
            )
            if attribute and attribute in (scheme_attribute(own), described.rank_attribute):
                column = column._replace(rare=True, due_with=None)
            elif own_type.is_number:
                symbol = unit or described.units.get(attribute or "", "")
                column = column._replace(unit=symbol, unit_column=unit_column)
            yield column

    def _unit(self, own: Declaration, path: str) -> tuple[str, str | None]:
        """The unit stands on the element itself or, for the items of a list, on their parent."""
        name = self.description.unit_attribute
        if name not in own.attributes and own.repeats and "/" in path:
            path = path.rpartition("/")[0]
            own = next(item for item in self.declaration.walk() if own in item.children.values())
        if name not in own.attributes:
            return "", None
        unit = own.attributes[name].type
        if unit.only_value is None:
            return "", f"{path}@{name}"
        return self.description.units.get(unit.codes[unit.only_value], unit.only_value), None


@cache
def kinds_of(root: Declaration, description: ObjectVocabulary) -> ObjectKind:
    return ObjectKind(root, description, None, "")


def _from_root(declaration: Declaration) -> str:
    return declaration.path.lstrip("/").partition("/")[2]


def _spoken(name: str) -> str:
    return name.replace("_", " ")


def _may_be_empty(declaration: Declaration) -> bool:
    has_attribute = any(attribute.required for attribute in declaration.attributes.values())
    return not has_attribute and not any(child.least for child in declaration.children.values())
