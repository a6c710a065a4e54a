"""Rules on the shape and the check digits of identifiers."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from redispatch.core.document import Document, Layout, Node, NotInSchema
from redispatch.core.document.node import scheme_attribute
from redispatch.core.language import tr, translatable
from redispatch.core.rules import check_digits
from redispatch.core.rules.rule import ERROR, WARNING, Fault, Faults, laid_out, rule
from redispatch.core.wording import quote

PARTNER = re.compile("[0-9]{13}")
EIC = re.compile("[0-9]{2}[A-Z][A-Z0-9-]{13}")
RESOURCE = re.compile("[A-D][A-Z0-9]{9}[0-9]")
LOCATION = re.compile("[0-9]{11}")
UUID = "(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"


def partner_paths(layout: Layout) -> Iterator[str]:
    """The paths of all MP-IDs that the schema holds to 13 digits."""
    yield layout.sender
    yield layout.receiver
    yield from layout.identifiers.partners
    if layout.originals:
        yield layout.originals.sender
    for series in layout.series:
        if series.originals:
            yield f"{series.element}/{series.originals.sender}"


@lru_cache(maxsize=1024)
def _due(method: Callable[[str], str], identifier: str) -> str:
    """The character that an identifier should end in. Most identifiers recur in every series."""
    return method(identifier[:-1])


def _check_digit(node: Node, identifier: str, method: Callable[[str], str], kind: str) -> Faults:
    """The fault of an identifier that does not end in its check digit."""
    due = _due(method, identifier)
    if identifier[-1] != due:
        message = tr(
            "{element} {identifier} ends in {last}, but the check digit of this {kind} is {due}",
            element=node.name,
            identifier=identifier,
            last=identifier[-1],
            kind=tr(kind),
            due=due,
        )
        yield Fault(node, message)


def _not_13_digits(node: Node) -> Faults:
    if not PARTNER.fullmatch(node.text):
        message = tr(
            "{element} {value} is not an MP-ID of 13 digits (0 to 9)",
            element=node.name,
            value=quote(node.text),
        )
        yield Fault(node, message)


def _scheme(node: Node) -> str | None:
    """The coding scheme of an identifier, which the schema must provide for."""
    if scheme_attribute(node.declaration) is None:
        raise NotInSchema(tr("coding scheme in {path}", path=node.declaration.path))
    return node.scheme


def _eic(node: Node) -> Faults:
    """The fault of an EIC with the wrong shape or check character."""
    if EIC.fullmatch(node.text):
        yield from _check_digit(node, node.text, check_digits.eic, translatable("EIC"))
    else:
        message = tr(
            "{element} {value} is not an EIC such as 11XEXAMPLE-IN--9",
            element=node.name,
            value=quote(node.text),
        )
        yield Fault(node, message, "shape")


def _resource(node: Node, layout: Layout) -> Faults:
    """The fault of a resource code with the wrong shape or check digit."""
    code = node.value
    letters = "ABCD"
    if node.declaration.path.endswith(layout.identifiers.not_technical):
        letters = "ABC"  # D begins the code of a technical resource
    if RESOURCE.fullmatch(code) and code[0] in letters:
        yield from _check_digit(node, code, check_digits.bdew, translatable("resource code"))
    else:
        message = tr(
            "{element} {value} is not a resource code: "
            "11 characters beginning with {letters}, such as C0000000011",
            element=node.name,
            value=quote(code),
            letters="/".join(letters),
        )
        yield Fault(node, message, "shape")


@rule("id.partner", ERROR, laid_out(partner_paths))
def partner(node: Node, _: Document) -> Faults:
    """An MP-ID has 13 ASCII digits."""
    return _not_13_digits(node)


@rule("id.listed-partner", WARNING, laid_out(lambda layout: layout.identifiers.unchecked_partners))
def listed_partner(node: Node, _: Document) -> Faults:
    """An MP-ID has 13 ASCII digits also where BDEW's schema takes any text."""
    return _not_13_digits(node)


@rule(
    "id.partner-check-digit",
    WARNING,
    laid_out(lambda layout: (*partner_paths(layout), *layout.identifiers.unchecked_partners)),
)
def partner_check_digit(node: Node, _: Document) -> Faults:
    """An MP-ID has the check digit of its coding scheme."""
    identifier = node.text
    if not PARTNER.fullmatch(identifier):
        return
    if _scheme(node) == "A10":
        yield from _check_digit(node, identifier, check_digits.gs1, translatable("GS1 number"))
    else:
        yield from _check_digit(node, identifier, check_digits.bdew, translatable("BDEW code"))


@rule("id.eic", WARNING, laid_out(lambda layout: layout.identifiers.eics))
def eic(node: Node, _: Document) -> Faults:
    """An EIC has its shape and its check character."""
    return _eic(node)


@rule("id.resource", WARNING, laid_out(lambda layout: layout.identifiers.resources))
def resource(node: Node, document: Document) -> Faults:
    """A resource code has its 11 characters and its check digit."""
    return _resource(node, document.layout)


@rule("id.grid-object", WARNING, laid_out(lambda layout: layout.identifiers.grid_objects))
def grid_object(node: Node, document: Document) -> Faults:
    """An EIC, a UUID or a resource code has the shape that its coding scheme names."""
    scheme = _scheme(node)
    if scheme == "A01":
        yield from _eic(node)
    elif scheme == "Z01" and not re.fullmatch(UUID, node.text):
        message = tr(
            "{element} {value} is not a UUID, as Z01 announces",
            element=node.name,
            value=quote(node.text),
        )
        yield Fault(node, message)
    elif scheme == "NDE" and document.layout.identifiers.national_means_resource:
        yield from _resource(node, document.layout)


@rule("id.market-location", WARNING, laid_out(lambda layout: layout.identifiers.market_locations))
def market_location(node: Node, _: Document) -> Faults:
    """The ID of a Marktlokation or a Tranche has 11 ASCII digits and its check digit."""
    if LOCATION.fullmatch(node.text):
        yield from _check_digit(node, node.text, check_digits.bdew, translatable("ID"))
    else:
        message = tr(
            "{element} {value} is not 11 digits (0 to 9)", element=node.name, value=quote(node.text)
        )
        yield Fault(node, message, "shape")


PARTNERS = (partner, partner_check_digit)
