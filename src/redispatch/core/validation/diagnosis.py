"""Says, in the domain's words, everything that the schema refuses in a document."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches
from functools import lru_cache

from redispatch.core.document import Node
from redispatch.core.document.node import VALUE_ATTRIBUTES
from redispatch.core.reading.parsing import local_name
from redispatch.core.rules.rule import Fault, RuleStatement
from redispatch.core.validation import findings
from redispatch.core.validation.wrong_values import explain
from redispatch.core.wording import listing, quote, shorten
from redispatch.core.xsd.declarations import Declaration
from redispatch.core.xsd.simple_types import XML_SPACE, ValueType

# JOINED: Checks which children an element has, how many, and in which order.

ChildProblems = Iterator[tuple[RuleStatement, Fault]]


def suggest(name: str, candidates: list[str]) -> str | None:
    """The candidate that the name looks like a misspelling of."""
    return _closest(name[:100].lower(), tuple(candidates))


@lru_cache(maxsize=256)
def _closest(name: str, candidates: tuple[str, ...]) -> str | None:
    by_lower = {candidate.lower(): candidate for candidate in candidates}
    return next((by_lower[match] for match in get_close_matches(name, by_lower, 1, 0.8)), None)


@lru_cache(maxsize=1024)
def _ranks(declaration: Declaration) -> dict[str, tuple[int, Declaration]]:
    return {child.tag: (rank, child) for rank, child in enumerate(declaration.children.values())}


@lru_cache(maxsize=1024)
def _one_of_each(declaration: Declaration) -> list[int] | None:
    """The ranks of one child of each kind, if that is allowed: a short cut for points."""
    allowed = all(child.least <= 1 and child.most != 0 for child in declaration.children.values())
    return list(range(len(declaration.children))) if allowed else None


def namespace_fault(node: Node, expected: Declaration) -> Fault:
    found = str(node.element.tag).rpartition("}")[0].lstrip("{")
    where = f'the namespace "{shorten(found, 120)}"' if found else "no namespace"
    wanted = f'xmlns="{expected.namespace}"' if expected.namespace else "none"
    return Fault(node, f"{expected.name} is in {where}; expected {wanted}")


def check_children(parent: Node, known: list[Node]) -> ChildProblems:
    """Also fills `known` with the children that have a declaration."""
    ranks, order, explained = _ranks(parent.declaration), [], set()
    for element in parent.element:
        place = ranks.get(str(element.tag))
        if place:
            order.append(place[0])
            known.append(Node(element, place[1], parent.damage))
        else:
            meant, found = _stranger(Node(element, parent.declaration, parent.damage))
            parent.damage.values.add(element)
            if meant:
                parent.damage.children.add(parent.element)
            explained.add(meant)
            yield found
    if parent.declaration.groups:  # a choice or the like: libxml2 has the last word
        return
    if order == _one_of_each(parent.declaration):
        return
    yield from _counts(parent, known, explained)
    if order != sorted(order):
        yield from _order(known, order)


def _stranger(node: Node) -> tuple[str | None, tuple[RuleStatement, Fault]]:
    """`node` carries its parent's declaration, having none of its own."""
    name, declared = local_name(node.element), node.declaration.children
    if name in declared:
        return name, (findings.NAMESPACE, namespace_fault(node, declared[name]))
    meant = suggest(name, list(declared))
    allowed = f"allowed: {listing(declared)}" if declared else "it holds no elements"
    hint = f"did you mean {meant}?" if meant else allowed
    message = f"unexpected element {quote(name)} in {node.declaration.name}; {hint}"
    return meant, (findings.UNEXPECTED, Fault(node, message, shorten(name)))


def _counts(parent: Node, known: list[Node], explained: set[str | None]) -> ChildProblems:
    counts = Counter([node.declaration for node in known])
    previous = None
    for name, child in parent.declaration.children.items():
        count = counts.get(child, 0)
        if count < child.least and name not in explained:
            parent.damage.children.add(parent.element)
            if count:
                message = f"{parent.name} has {count} {name} elements; expected {_allowed(child)}"
                yield findings.COUNT, Fault(parent, message, name)
            else:
                place = f"after {previous}" if previous else "first"
                message = f"{parent.name} lacks {name}, which belongs {place}"
                yield findings.MISSING, Fault(parent, message, name)
        elif child.most is not None and count > child.most:
            parent.damage.children.add(parent.element)
            surplus = [node for node in known if node.declaration is child][child.most]
            message = f"{parent.name} has {count} {name} elements; expected {_allowed(child)}"
            yield findings.COUNT, Fault(surplus, message)
        previous = name if count or child.least else previous


def _allowed(child: Declaration) -> str:
    if child.most is None:
        return f"at least {child.least}"
    if child.least == child.most:
        return f"exactly {child.most}"
    return f"{child.least} to {child.most}" if child.least else f"at most {child.most}"


def _order(known: list[Node], order: list[int]) -> ChildProblems:
    """Blames as few elements as possible: those outside the longest run in the right order."""
    in_place = _longest_ascending(order)
    ranks, blameless = [order[index] for index in in_place], set(in_place)
    for index, node in enumerate(known):
        if index in blameless:
            continue
        if index + 1 in blameless and _swapped(order, index):
            other = known[index + 1].name
            message = f"{node.name} and {other} are swapped: {other} comes first"
        elif (before := bisect_right(ranks, order[index])) == 0:
            message = f"{node.name} is out of place: it belongs before {known[in_place[0]].name}"
        else:
            other = known[in_place[before - 1]].name
            place = f"with the other {other}" if other == node.name else f"right after {other}"
            message = f"{node.name} is out of place: it belongs {place}"
        yield findings.ORDER, Fault(node, message)


def _swapped(order: list[int], index: int) -> bool:
    around = [*order[max(index - 1, 0) : index], order[index + 1], order[index]]
    around += order[index + 2 : index + 3]
    return order[index] > order[index + 1] and around == sorted(around)


def _longest_ascending(order: list[int]) -> list[int]:
    """The indexes of a longest subsequence that never falls."""
    tails: list[int] = []
    previous = []
    for index, rank in enumerate(order):
        length = bisect_right(tails, rank, key=order.__getitem__)
        previous.append(tails[length - 1] if length else -1)
        tails[length : length + 1] = [index]
    chain = [tails[-1]]
    while previous[chain[-1]] >= 0:
        chain.append(previous[chain[-1]])
    return chain[::-1]


# JOINED: Walks a tree beside its declarations and checks attributes and text on the way.

Found = Iterator[tuple[RuleStatement, Fault]]

_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_HINTS_FOR_EDITORS = (f"{_XSI}schemaLocation", f"{_XSI}noNamespaceSchemaLocation")

MOST_ATTRIBUTES = 100
MOST_REMEMBERED = 4096
_remembered = lru_cache(maxsize=MOST_REMEMBERED)(explain)


def diagnose(node: Node) -> Found:
    """All faults in and below the node. Each is also noted in the node's `damage`."""
    if node.element.tag != node.declaration.tag:
        yield findings.NAMESPACE, namespace_fault(node, node.declaration)
        return
    pending = [node]
    faultless: set[tuple[object, ...]] = set()
    while pending:
        node = pending.pop()
        if "any content" in node.declaration.groups:
            continue
        element, declaration = node.element, node.declaration
        # lxml takes quadratic time to list attributes.
        crowded = len(element.attrib) > MOST_ATTRIBUTES
        seen = () if crowded else (declaration, element.text, *element.items())
        if declaration.children or seen not in faultless:
            faults = [*_crowded(node)] if crowded else _own_faults(node)
            if faults:
                node.damage.values.add(element)
                yield from faults
            elif len(faultless) < MOST_REMEMBERED:
                faultless.add(seen)
        if declaration.children or len(element):
            children: list[Node] = []
            yield from check_children(node, children)
            pending += reversed(children)


def _crowded(node: Node) -> Found:
    found = f"{node.name} has {len(node.element.attrib)} attributes"
    allowed = listing(node.declaration.attributes) or "none"
    yield findings.UNEXPECTED, Fault(node, f"{found}; allowed: {allowed}", "attributes")


def _own_faults(node: Node) -> list[tuple[RuleStatement, Fault]]:
    """A value written the way that the other formats do it is one fault, not two."""
    element, declaration = node.element, node.declaration
    in_attribute, in_text = element.get("v") is not None, bool(element.text)
    if in_text and not in_attribute and "v" in declaration.attributes and not declaration.text:
        return [*_text(node)] or [*_attributes(node)]
    if in_attribute and not in_text and declaration.text and "v" not in declaration.attributes:
        message = f"{node.name} has an attribute v; its value goes between the tags here"
        return [(findings.UNEXPECTED, Fault(node, message, "attribute", "v"))]
    return [*_attributes(node), *_text(node)]


def _attributes(node: Node) -> Found:
    declared, present = node.declaration.attributes, dict(node.element.items())
    misspelt = set()
    for name, value in present.items():
        if name in declared:
            yield from _value(node, name, declared[name].type, value)
        elif name not in _HINTS_FOR_EDITORS:
            meant = suggest(name, [other for other in declared if other not in present])
            misspelt.add(meant)
            allowed = f"allowed: {listing(declared)}" if declared else "it takes none"
            hint = f"did you mean {meant}?" if meant else allowed
            message = f"{node.name} has an unexpected attribute {quote(name)}; {hint}"
            short_name = shorten(name.rpartition("}")[2])
            yield findings.UNEXPECTED, Fault(node, message, "attribute", short_name)
    for name, attribute in declared.items():
        if attribute.required and name not in present and name not in misspelt:
            codes = [attribute.type.fixed] if attribute.type.fixed else attribute.type.codes
            expected = listing(map(attribute.type.label, codes), "or")
            message = f"{node.name} lacks its attribute {name}"
            message += f"; expected {expected}" if expected else ""
            yield findings.MISSING, Fault(node, message, "", name)


def _text(node: Node) -> Found:
    declaration, text = node.declaration, node.element.text or ""
    if declaration.text:
        if text or (declaration.text.fixed is None and declaration.text.default is None):
            yield from _value(node, None, declaration.text, text)
    elif declaration.children:
        stray = (text + "".join(child.tail or "" for child in node.element)).strip(XML_SPACE)
        if stray:
            message = f"{node.name} holds the text {quote(stray)}; only elements belong there"
            yield findings.UNEXPECTED, Fault(node, message, "text")
    elif node.element.text is not None and not len(node.element):
        found = f"the text {quote(text)}" if text.strip(XML_SPACE) else "blanks or a line break"
        hint = "; its value goes in the attribute v" if "v" in declaration.attributes else ""
        message = f"{node.name} must be empty but holds {found}{hint}"
        yield findings.UNEXPECTED, Fault(node, message, "text")


def _value(node: Node, attribute: str | None, value_type: ValueType, value: str) -> Found:
    problem = (_remembered if len(value) < 100 else explain)(value_type, value)
    if problem:
        subject = (
            node.name if attribute in (None, *VALUE_ATTRIBUTES) else f"{node.name} {attribute}"
        )
        message = f"{subject} {quote(value)} {problem.text}"
        yield findings.VALUE, Fault(node, message, problem.kind, attribute)
