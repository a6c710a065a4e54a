"""Fills into the parts of a table what the master data know, and the codes that others imply.

Each part gets the data of its own day. What the table or an option gives comes first.
"""

from copy import copy
from datetime import date
from typing import TYPE_CHECKING

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.recipe import Given
from redispatch.authoring.vocabulary import Term
from redispatch.core.days import local_day
from redispatch.core.language import tr, translatable
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild
from redispatch.tables.documents.splitting import SeriesPart
from redispatch.tables.headings.format_fields import FormatField, Level
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.known_fields import find_resource, known_fields, resource_fields
from redispatch.tables.settings import TableOptions

if TYPE_CHECKING:
    from redispatch.core.resources.register import Register, Resource

_ORIGIN = translatable("the master data")


def filled_in(parts: list[SeriesPart], options: TableOptions) -> list[SeriesPart]:
    """The parts with the fields that the master data add, and with the implied codes."""
    filled = []
    for part in parts:
        if part.span and part.series:
            identity = with_known_fields(part.identity, local_day(part.span.start), options)
            series = part.series._replace(fields=part.series.fields | identity.at(Level.SERIES))
            part = part._replace(identity=identity, series=series)
        filled.append(part)
    if options.vetting.master_data is not None:
        _refuse_shared_identification(filled)
    return filled


def with_known_fields(
    identity: SeriesIdentity, day: date | None, options: TableOptions
) -> SeriesIdentity:
    """The identity with all that can be filled in on that day. An export is whole as it is."""
    if identity.cells.is_export:
        return identity
    filled = copy(identity)
    filled.given = identity.given | _from_master_data(identity, day, options)
    filled.given |= _implied_codes(identity)
    return filled


def _from_master_data(
    identity: SeriesIdentity, day: date | None, options: TableOptions
) -> dict[FormatField, Given]:
    master_data = options.vetting.master_data
    if master_data is None:
        return {}
    resource = _resource_of(identity, master_data, day)
    if resource is None:
        return {}
    given = {field: text for field, (text, _) in identity.given.items()}
    known = known_fields(identity.names, resource, given) | _parent(identity, resource, options)
    _remark_on(known, identity)
    origin = tr(_ORIGIN)
    return {field: Given(text, origin) for field, text in known.items()}


def _implied_codes(identity: SeriesIdentity) -> dict[FormatField, Given]:
    """The codes that are not given, but follow from the document's type."""
    implied_codes = authoring_of(identity.names.entry.format).implied_codes
    if implied_codes is None:
        return {}
    # Without a type nothing is built, and the error should not ask for what the type will settle.
    document_type = identity.term(Term.TYPE) or Given("")
    implied = {}
    for term, code in implied_codes(document_type.text).items():
        if identity.term(term) is None:
            field = identity.names.terms[term]
            implied[field] = Given(code, document_type.origin)
            identity.log.remark(
                tr("{field} is not given, and taken as {code}", field=field.field, code=code)
            )
    return implied


def _resource_of(
    identity: SeriesIdentity, master_data: "Register", day: date | None
) -> "Resource | None":
    """The resource of the series. One that is unknown is refused if the sender depends on it."""
    names = identity.names
    named = [identity.given[field] for field in resource_fields(names) if field in identity.given]
    if not named:
        return None
    resource = find_resource(master_data, named[0], day)
    needs_parties = authoring_of(names.entry.format).parties_follow_resource
    if resource is None and needs_parties and not identity.term(Term.SENDER):
        text, origin = named[0]
        problem = tr(
            "the master data have no resource {resource}, so they give no sender",
            resource=quote(text),
        )
        raise CannotBuild(f"{origin}: {problem}")
    return resource


def _parent(
    identity: SeriesIdentity, resource: "Resource", options: TableOptions
) -> dict[FormatField, str]:
    """A technical resource and its parent, each in its element, where the format has both."""
    names = identity.names
    element = authoring_of(names.entry.format).technical_resource
    if element is None or resource.parent is None:
        return {}
    unit_field, parent_field = FormatField(Level.SERIES, element), names.terms[Term.RESOURCE]
    if identity.resource_field != parent_field or unit_field not in resource_fields(names):
        return {}
    if parent_field not in identity.given:
        return {parent_field: resource.parent}
    cells = (*identity.cells.fields, *identity.cells.fallback, *options.fields)
    is_placed_by_user = any(names.element(cell.heading) == parent_field for cell in cells)
    if is_placed_by_user or unit_field in identity.given:
        return {}
    return {parent_field: resource.parent, unit_field: resource.code}


def _remark_on(known: dict[FormatField, str], identity: SeriesIdentity) -> None:
    """Says in the read-back what was filled in: a line for the header, and one for the series."""
    for level in (Level.DOCUMENT, Level.SERIES):
        fields = [f"{field.field} {text}" for field, text in known.items() if field.level is level]
        if fields:
            identity.log.remark(tr("from the master data: {fields}", fields=listing(fields)))


def _refuse_shared_identification(filled: list[SeriesPart]) -> None:
    """Refuses one identification for series that the master data send to different receivers."""
    first_of: dict[tuple[object, ...], Given] = {}
    for part in filled:
        identity = part.identity
        name, sender = identity.term(Term.IDENTIFICATION), identity.term(Term.SENDER)
        receiver = identity.term(Term.RECEIVER)
        if name is None or sender is None or receiver is None:
            continue
        first = first_of.setdefault((name.text, sender.text), receiver)
        if first.text != receiver.text and tr(_ORIGIN) in (first.origin, receiver.origin):
            problem = tr(
                "by the master data, some series go to {first} and others to {second}; "
                "give the Receiver, or no identification",
                first=first.text,
                second=receiver.text,
            )
            raise CannotBuild(f"{name.origin}: {problem}")
