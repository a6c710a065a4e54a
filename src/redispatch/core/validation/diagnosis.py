"""Says, in the domain's words, everything that the schema refuses in a document.

`diagnose` walks the tree beside its declarations. In each element it checks the attributes and the
text, and then which children there are, how many, and in which order.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import TypeAlias

from redispatch.core.document import Node
from redispatch.core.document.node import VALUE_ATTRIBUTES
from redispatch.core.language import tr
from redispatch.core.reading.parsing import local_name
from redispatch.core.rules.rule import Fault, RuleStatement
from redispatch.core.validation import findings
from redispatch.core.validation.wrong_values import explain
from redispatch.core.wording import cached_by_language, listing, quote, shorten, suggest
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType

SchemaFault: TypeAlias = tuple[RuleStatement, Fault]

_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_HINTS_FOR_EDITORS = (f"{_XSI}schemaLocation", f"{_XSI}noNamespaceSchemaLocation")

# lxml takes quadratic time to list attributes, so more than these are only counted.
_MOST_ATTRIBUTES = 100
# Most values recur, so their verdicts are remembered.
_MOST_REMEMBERED = 4096
_LONGEST_REMEMBERED = 99
_explain_remembered = cached_by_language(explain)


def diagnose(node: Node) -> Iterator[SchemaFault]:
    """All faults in and below the node. Each is also noted in the node's `damage`."""
    if node.element.tag != node.declaration.tag:
        yield _wrong_namespace(node, node.declaration)
        return
    pending = [node]
    faultless: set[tuple[object, ...]] = set()
    while pending:
        node = pending.pop()
        if "any content" in node.declaration.groups:
            continue
        if faults := _faults_unless_known(node, faultless):
            node.damage.values.add(node.element)
            yield from faults
        if node.declaration.children or len(node.element):
            children: list[Node] = []
            yield from _check_children(node, children)
            pending += reversed(children)


def _wrong_namespace(node: Node, expected: Declaration) -> SchemaFault:
    namespace = str(node.element.tag).rpartition("}")[0].lstrip("{")
    wanted = tr("none")
    if expected.namespace:
        wanted = f'xmlns="{expected.namespace}"'
    if namespace:
        message = tr(
            '{element} is in the namespace "{namespace}"; expected {expected}',
            element=expected.name,
            namespace=shorten(namespace, 120),
            expected=wanted,
        )
    else:
        message = tr(
            "{element} is in no namespace; expected {expected}",
            element=expected.name,
            expected=wanted,
        )
    return findings.NAMESPACE, Fault(node, message)


# Attributes and text


def _faults_unless_known(node: Node, faultless: set[tuple[object, ...]]) -> list[SchemaFault]:
    """The faults in an element's attributes and text. One like a `faultless` one is passed over."""
    element, declaration = node.element, node.declaration
    if len(element.attrib) > _MOST_ATTRIBUTES:
        found = tr("{element} has {count} attributes", element=node.name, count=len(element.attrib))
        hint = tr("allowed: none")
        if declaration.attributes:
            hint = tr("allowed: {names}", names=listing(declaration.attributes))
        message = f"{found}; {hint}"
        return [(findings.UNEXPECTED, Fault(node, message, "attributes"))]
    content = (declaration, element.text, *element.items())
    if not declaration.children and content in faultless:
        return []
    faults = _attribute_and_text_faults(node)
    if not faults and len(faultless) < _MOST_REMEMBERED:
        faultless.add(content)
    return faults


def _attribute_and_text_faults(node: Node) -> list[SchemaFault]:
    """Some formats write `<Qty v="5"/>`, others `<Qty>5</Qty>`. The wrong way is just one fault."""
    has_v = node.element.get("v") is not None
    has_text = bool(node.element.text)
    takes_v = "v" in node.declaration.attributes
    takes_text = bool(node.declaration.text)
    has_only_text = has_text and not has_v
    has_only_v = has_v and not has_text
    takes_only_text = takes_text and not takes_v
    takes_only_v = takes_v and not takes_text
    if has_only_text and takes_only_v:
        if text_faults := list(_text_faults(node)):
            return text_faults
    elif has_only_v and takes_only_text:
        message = tr(
            "{element} has an attribute v; its value goes between the tags here", element=node.name
        )
        return [(findings.UNEXPECTED, Fault(node, message, "attribute", "v"))]
    return [*_attribute_faults(node), *_text_faults(node)]


def _attribute_faults(node: Node) -> Iterator[SchemaFault]:
    """Wrong, unexpected and missing attributes. A misspelt one is not also reported as missing."""
    declared = node.declaration.attributes
    present = dict(node.element.items())
    misspelt = set()
    for name, value in present.items():
        if name in declared:
            yield from _value_faults(node, name, declared[name].type, value)
        elif name not in _HINTS_FOR_EDITORS:
            meant = suggest(name, [other for other in declared if other not in present])
            misspelt.add(meant)
            yield _unexpected_attribute(node, name, meant)
    for name, attribute in declared.items():
        if name in present or name in misspelt:
            continue
        if attribute.required:
            yield _missing_attribute(node, name, attribute.type)


def _unexpected_attribute(node: Node, name: str, meant: str | None) -> SchemaFault:
    declared = node.declaration.attributes
    if meant:
        hint = tr("did you mean {name}?", name=meant)
    elif declared:
        hint = tr("allowed: {names}", names=listing(declared))
    else:
        hint = tr("it takes none")
    found = tr("{element} has an unexpected attribute {name}", element=node.name, name=quote(name))
    message = f"{found}; {hint}"
    without_namespace = shorten(name.rpartition("}")[2])
    return findings.UNEXPECTED, Fault(node, message, "attribute", without_namespace)


def _missing_attribute(node: Node, name: str, value_type: ValueType) -> SchemaFault:
    codes = list(value_type.codes)
    if value_type.fixed:
        codes = [value_type.fixed]
    if codes:
        message = tr(
            "{element} lacks its attribute {name}; expected {codes}",
            element=node.name,
            name=name,
            codes=listing(map(value_type.label, codes), "or"),
        )
    else:
        message = tr("{element} lacks its attribute {name}", element=node.name, name=name)
    return findings.MISSING, Fault(node, message, "", name)


def _text_faults(node: Node) -> Iterator[SchemaFault]:
    """A wrong value between the tags, or text where none belongs."""
    declaration = node.declaration
    text = node.element.text or ""
    if declaration.text:
        needs_text = declaration.text.fixed is None and declaration.text.default is None
        if text or needs_text:
            yield from _value_faults(node, None, declaration.text, text)
    elif declaration.children:
        between_children = "".join(child.tail or "" for child in node.element)
        if stray := (text + between_children).strip(XML_SPACE):
            message = tr(
                "{element} holds the text {text}; only elements belong there",
                element=node.name,
                text=quote(stray),
            )
            yield findings.UNEXPECTED, Fault(node, message, "text")
    elif node.element.text is not None and len(node.element) == 0:
        if text.strip(XML_SPACE):
            message = tr(
                "{element} must be empty but holds the text {text}",
                element=node.name,
                text=quote(text),
            )
        else:
            message = tr(
                "{element} must be empty but holds blanks or a line break", element=node.name
            )
        if "v" in declaration.attributes:
            message += "; " + tr("its value goes in the attribute v")
        yield findings.UNEXPECTED, Fault(node, message, "text")


def _value_faults(
    node: Node, attribute: str | None, value_type: ValueType, value: str
) -> Iterator[SchemaFault]:
    """The fault in the value of an attribute, or with None in that of the text."""
    field = node.name
    if attribute is not None and attribute not in VALUE_ATTRIBUTES:
        field = f"{node.name} {attribute}"
    if len(value) <= _LONGEST_REMEMBERED:
        problem = _explain_remembered(value_type, value, field)
    else:
        problem = explain(value_type, value, field)
    if problem is not None:
        yield findings.VALUE, Fault(node, problem.text, problem.kind, attribute)


# Children. The rank of a child is its place in the order that the schema declares.


def _check_children(parent: Node, children: list[Node]) -> Iterator[SchemaFault]:
    """The faults in which children an element has. Fills `children` with the declared ones."""
    declared = _ranked_children(parent.declaration)
    ranks = []
    misspelt = set()
    for element in parent.element:
        if ranked := declared.get(str(element.tag)):
            rank, declaration = ranked
            ranks.append(rank)
            children.append(Node(element, declaration, parent.damage))
        else:
            meant, fault = _unexpected_child(Node(element, parent.declaration, parent.damage))
            parent.damage.values.add(element)
            if meant:
                parent.damage.children.add(parent.element)
                misspelt.add(meant)
            yield fault
    if parent.declaration.groups:  # a choice or the like: libxml2 has the last word
        return
    if ranks == _one_of_each(parent.declaration):
        return
    yield from _count_faults(parent, children, misspelt)
    if ranks != sorted(ranks):
        yield from _order_faults(children, ranks)


@lru_cache(maxsize=1024)
def _ranked_children(declaration: Declaration) -> dict[str, tuple[int, Declaration]]:
    """By tag, the rank and the declaration of each child."""
    return {child.tag: (rank, child) for rank, child in enumerate(declaration.children.values())}


@lru_cache(maxsize=1024)
def _one_of_each(declaration: Declaration) -> list[int] | None:
    """The ranks of one child of each kind, if that is allowed: a short cut for points."""
    for child in declaration.children.values():
        if child.least > 1 or child.most == 0:
            return None
    return list(range(len(declaration.children)))


def _unexpected_child(node: Node) -> tuple[str | None, SchemaFault]:
    """The name that an undeclared element was meant to have, and its fault.

    As it has no declaration, `node` carries that of its parent.
    """
    name = local_name(node.element)
    declared = node.declaration.children
    if name in declared:
        return name, _wrong_namespace(node, declared[name])
    meant = suggest(name, list(declared))
    if meant:
        hint = tr("did you mean {name}?", name=meant)
    elif declared:
        hint = tr("allowed: {names}", names=listing(declared))
    else:
        hint = tr("it holds no elements")
    found = tr(
        "unexpected element {name} in {parent}", name=quote(name), parent=node.declaration.name
    )
    message = f"{found}; {hint}"
    return meant, (findings.UNEXPECTED, Fault(node, message, shorten(name)))


def _count_faults(parent: Node, children: list[Node], misspelt: set[str]) -> Iterator[SchemaFault]:
    """Children that come too seldom or too often. A `misspelt` one has been reported already."""
    counts = Counter([node.declaration for node in children])
    previous_name = None
    for name, declaration in parent.declaration.children.items():
        count = counts.get(declaration, 0)
        if count < declaration.least and name not in misspelt:
            parent.damage.children.add(parent.element)
            if count:
                yield findings.COUNT, Fault(parent, _wrong_count(parent, declaration, count), name)
            elif previous_name:
                message = tr(
                    "{parent} lacks {name}, which belongs after {previous}",
                    parent=parent.name,
                    name=name,
                    previous=previous_name,
                )
                yield findings.MISSING, Fault(parent, message, name)
            else:
                message = tr(
                    "{parent} lacks {name}, which belongs first", parent=parent.name, name=name
                )
                yield findings.MISSING, Fault(parent, message, name)
        elif declaration.most is not None and count > declaration.most:
            parent.damage.children.add(parent.element)
            alike = [node for node in children if node.declaration is declaration]
            first_too_many = alike[declaration.most]
            yield findings.COUNT, Fault(first_too_many, _wrong_count(parent, declaration, count))
        if count or declaration.least:
            previous_name = name


def _wrong_count(parent: Node, child: Declaration, count: int) -> str:
    if child.most is None:
        expected = tr("at least {limit}", limit=child.least)
    elif child.least == child.most:
        expected = tr("exactly {limit}", limit=child.most)
    elif child.least:
        expected = tr("{least} to {most}", least=child.least, most=child.most)
    else:
        expected = tr("at most {limit}", limit=child.most)
    return tr(
        "{parent} has {count} {name} elements; expected {expected}",
        parent=parent.name,
        count=count,
        name=child.name,
        expected=expected,
    )


def _order_faults(children: list[Node], ranks: list[int]) -> Iterator[SchemaFault]:
    """Blame as few children as possible: those outside the longest chain in the right order."""
    chain = _longest_ascending(ranks)
    chain_ranks = [ranks[index] for index in chain]
    blameless = set(chain)
    for index, node in enumerate(children):
        if index in blameless:
            continue
        place_in_chain = bisect_right(chain_ranks, ranks[index])
        if index + 1 in blameless and _is_swapped_with_next(ranks, index):
            other = children[index + 1].name
            message = tr(
                "{element} and {other} are swapped: {other} comes first",
                element=node.name,
                other=other,
            )
        elif place_in_chain == 0:
            other = children[chain[0]].name
            message = tr(
                "{element} is out of place: it belongs before {other}",
                element=node.name,
                other=other,
            )
        else:
            other = children[chain[place_in_chain - 1]].name
            if other == node.name:
                message = tr(
                    "{element} is out of place: it belongs with the other {element}",
                    element=node.name,
                )
            else:
                message = tr(
                    "{element} is out of place: it belongs right after {other}",
                    element=node.name,
                    other=other,
                )
        yield findings.ORDER, Fault(node, message)


def _is_swapped_with_next(ranks: list[int], index: int) -> bool:
    """Whether a child and the next would fit between their neighbours the other way round."""
    first, second = ranks[index], ranks[index + 1]
    before = ranks[max(index - 1, 0) : index]
    after = ranks[index + 2 : index + 3]
    swapped = [*before, second, first, *after]
    return first > second and swapped == sorted(swapped)


def _longest_ascending(ranks: list[int]) -> list[int]:
    """The indexes of a longest chain of ranks that never falls.

    >>> _longest_ascending([0, 3, 1, 1, 2])
    [0, 2, 3, 4]
    """
    # For each length, the index that ends a chain of that length on the lowest rank.
    chain_ends: list[int] = []
    predecessors: dict[int, int] = {}
    for index, rank in enumerate(ranks):
        length = bisect_right(chain_ends, rank, key=ranks.__getitem__)
        if length > 0:
            predecessors[index] = chain_ends[length - 1]
        if length == len(chain_ends):
            chain_ends.append(index)
        else:
            chain_ends[length] = index
    backwards = [chain_ends[-1]]
    while backwards[-1] in predecessors:
        backwards.append(predecessors[backwards[-1]])
    return backwards[::-1]
