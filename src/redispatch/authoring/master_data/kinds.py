"""The kinds of object in a schema, and the columns of each.

An element that repeats is a kind of its own if it is described as one or holds several values.
Otherwise it is a list, with a numbered column for each item.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from redispatch.authoring.labels import Label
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
    not_in_headings: tuple[str, ...]
    unit_attribute: str
    # The attribute that counts the items of a list.
    rank_attribute: str
    # The symbol for the meaning of a unit's code, or for an attribute that has no such code.
    units: Mapping[str, str]
    # Other words for the meanings of codes.
    words: Mapping[str, str]
    # The decimals that a version's rules want in a field, beyond what its value needs.
    least_decimals: Callable[[str | None, str], int]
    # By the name of a kind, the highest plausible power: for "" of any such object, and for the
    # meaning of a code of one that has this code or lies in an object that has it.
    most_megawatts: Mapping[str, Mapping[str, int]]
    # The labels of the header's fields. Those of objects go by BDEW's names in both languages.
    labels: Mapping[str, Label]
    # Parts of the elements' names, and how German spells them.
    umlauts: Mapping[str, str]

    def in_german(self, words: str) -> str:
        """The words with the umlauts that the names of elements lack."""
        for plain, spelt in self.umlauts.items():
            words = words.replace(plain, spelt)
        return words


class ObjectField(NamedTuple):
    """One value that an object may have, which is a column on its sheet."""

    # As in `document.fields`.
    name: str
    # The words of its elements' names, and the heading that a workbook gives it, without a unit.
    words: str
    label: Label
    # Without a type, the field stands for an empty element.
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


class _Branch(NamedTuple):
    """An element within an object, with what its columns inherit from the elements around it."""

    element: Declaration
    path: str = ""
    words: tuple[str, ...] = ()
    due_with: str = ""
    items: Declaration | None = None


class ObjectKind:
    """A kind of object, such as the technical resources, with its columns and its parts.

    `path` leads here from an object of the kind `owner`. The document is a kind without one.
    """

    def __init__(
        self,
        declaration: Declaration,
        vocabulary: ObjectVocabulary,
        owner: "ObjectKind | None",
        path: str,
    ) -> None:
        self.declaration = declaration
        self.vocabulary = vocabulary
        self.owner = owner
        self.path = path
        usual = _with_blanks(declaration.name)
        self.name, self.code_heading = vocabulary.kinds.get(_from_root(declaration), (usual, usual))
        self.parts: list[ObjectKind] = []
        self.columns = {column.name: column for column in self._columns(_Branch(declaration))}

    def walk(self) -> Iterator["ObjectKind"]:
        """This kind, and all that lie within it."""
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def owners(self) -> list["ObjectKind"]:
        """The objects that one of this kind lies in, outermost first, without the document."""
        if self.owner is None or self.owner.owner is None:
            return []
        return [*self.owner.owners, self.owner]

    @property
    def is_required(self) -> bool:
        """Whether each owner has at least one."""
        if self.owner is None:
            return True
        return all(step.least for step in follow(self.owner.declaration, self.path))

    def _columns(self, branch: _Branch) -> Iterator[ObjectField]:
        """The columns of an element and all within it. Kinds found on the way go to `parts`."""
        yield from self._value_columns(branch)
        for name, child in branch.element.children.items():
            path = f"{branch.path}/{name}".lstrip("/")
            if child.repeats and self._is_kind(child):
                self.parts.append(ObjectKind(child, self.vocabulary, self, path))
                continue
            if not child.repeats and _may_be_empty(child):
                label = Label(f"Empty {_with_blanks(name)}", f"Leer: {_with_blanks(name)}")
                yield ObjectField(path, label.english, label, None, None, rare=True)
            yield from self._columns(self._descend(branch, child, path))

    def _descend(self, parent: _Branch, child: Declaration, path: str) -> _Branch:
        words = parent.words
        is_value_of_item = parent.element is parent.items
        if child.name not in self.vocabulary.not_in_headings and not is_value_of_item:
            words += (_with_blanks(child.name),)
        if child.repeats:
            return _Branch(child, f"{path}[{ITEM}]", (*words, ITEM), parent.due_with, child)
        due_with = parent.due_with if child.least else path
        return _Branch(child, path, words, due_with, parent.items)

    def _is_kind(self, element: Declaration) -> bool:
        return _from_root(element) in self.vocabulary.kinds or len(element.children) > 1

    def _value_columns(self, branch: _Branch) -> Iterator[ObjectField]:
        """The columns for an element's main value, and then for its other attributes."""
        element = branch.element
        main = value_attribute(element)
        self_filling = (scheme_attribute(element), self.vocabulary.rank_attribute)
        unit, unit_column = self._unit(element, branch.path)
        main_first = sorted(element.value_types(), key=lambda pair: pair[0] != main)
        for attribute, value_type in main_first:
            is_main = attribute == main
            is_required = attribute is None or element.attributes[attribute].required
            has_no_choice = is_required and value_type.only_value and not is_main
            if value_type.fixed or has_no_choice:
                continue
            name, words = branch.path, branch.words
            if not is_main:
                name += f"@{attribute}"
                words += (_with_blanks(attribute or ""),)
            heading = " ".join(words) or self.code_heading
            due_with = branch.due_with if is_required else None
            label = self._label(name, heading)
            column = ObjectField(name, heading, label, value_type, due_with, items=branch.items)
            if attribute and attribute in self_filling:
                column = column._replace(rare=True, due_with=None)
            elif value_type.is_number:
                symbol = unit or self.vocabulary.units.get(attribute or "", "")
                column = column._replace(unit=symbol, unit_column=unit_column)
            yield column

    def _label(self, name: str, words: str) -> Label:
        if self.owner is None and name in self.vocabulary.labels:
            return self.vocabulary.labels[name]
        return Label(words, self.vocabulary.in_german(words))

    def _unit(self, element: Declaration, path: str) -> tuple[str, str | None]:
        """The unit of an element's numbers, or else the name of the column that chooses it."""
        name = self.vocabulary.unit_attribute
        is_item_of_list = element.repeats and "/" in path
        if name not in element.attributes and is_item_of_list:
            path = path.rpartition("/")[0]
            element = self._parent_of(element)
        if name not in element.attributes:
            return "", None
        unit = element.attributes[name].type
        if unit.only_value is None:
            return "", f"{path}@{name}"
        return self.vocabulary.units.get(unit.codes[unit.only_value], unit.only_value), None

    def _parent_of(self, child: Declaration) -> Declaration:
        return next(
            parent for parent in self.declaration.walk() if child in parent.children.values()
        )


@cache
def kinds_of(root: Declaration, vocabulary: ObjectVocabulary) -> ObjectKind:
    """The kind of the document itself, from which `walk` leads to all others."""
    return ObjectKind(root, vocabulary, None, "")


def _from_root(declaration: Declaration) -> str:
    return declaration.path.lstrip("/").partition("/")[2]


def _with_blanks(name: str) -> str:
    return name.replace("_", " ")


def _may_be_empty(element: Declaration) -> bool:
    """Whether it is an optional group that may also be there with nothing in it."""
    if element.least or not element.children:
        return False
    if any(attribute.required for attribute in element.attributes.values()):
        return False
    return not any(child.least for child in element.children.values())
