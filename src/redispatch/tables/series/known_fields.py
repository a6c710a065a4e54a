"""What the master data know of a series: the code behind a Klarname, the parties and the area."""

import re
from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING

from redispatch.authoring.formats import authoring_of
from redispatch.authoring.recipe import Given
from redispatch.authoring.vocabulary import Term
from redispatch.core.document import Party
from redispatch.core.document.editing import usual_scheme
from redispatch.core.document.layout import GRID_OPERATOR, RESOURCE_PROVIDER
from redispatch.core.document.steps import steps_for
from redispatch.core.formats import format_of
from redispatch.errors import CannotBuild, RedispatchError
from redispatch.tables.headings.format_fields import FormatField, FormatFields, Level
from redispatch.tables.series.identity import SeriesIdentity

if TYPE_CHECKING:
    from redispatch.core.resources.register import Register, Resource

# The text of each field.
Fields = Mapping[FormatField, str]

# A run of the characters that a Klarname may have.
_LIKE_A_NAME = re.compile(r"(?<!\w)[A-Z0-9_+\\-]+(?!\w)")


def find_resource(master_data: "Register", given: Given, day: date | None) -> "Resource | None":
    """The resource with this code or Klarname on the day, or else at any time."""
    try:
        return master_data.find(given.text, day) or master_data.find(given.text)
    except RedispatchError as error:
        raise CannotBuild(f"{given.origin}: {error}") from None


def take_resource_names(identity: SeriesIdentity, master_data: "Register", day: date) -> None:
    """Puts the code in place of a Klarname, which a field or the column's heading may give."""
    if identity.cells.is_export:
        return
    for field in resource_fields(identity.names):
        given = identity.given.get(field)
        if given and (resource := find_resource(master_data, given, day)):
            identity.given[field] = given._replace(text=resource.code)

    resource_field = identity.resource_field
    if resource_field not in resource_fields(identity.names):
        return
    heading, _, origin = identity.cells.heading
    codes = []
    for word in _LIKE_A_NAME.findall(heading):
        resource = find_resource(master_data, Given(word, origin), day)
        if resource and resource.name == word:
            codes.append(resource.code)
    if identity.cells.is_named and len(set(codes)) > 1:
        return  # a sum of several plants is none of them
    for code in codes:
        identity.take(resource_field, Given(code, origin), code)


def resource_fields(names: FormatFields) -> list[FormatField]:
    """The fields of a series that may name a resource. The most specific comes first."""
    use = format_of(names.entry.format).resource_use
    if use is None:
        return []
    fields = [FormatField(Level.SERIES, name) for name in use.resources]
    return [field for field in fields if names.heading(*field)]


def known_fields(
    names: FormatFields, resource: "Resource", given: Fields
) -> dict[FormatField, str]:
    """The parties and the area that the master data give, as far as `given` lacks them."""
    known: dict[FormatField, str] = {}
    if authoring_of(names.entry.format).parties_follow_resource:
        known |= _parties(names, resource, given)
    area = names.terms.get(Term.AREA)
    if area and resource.area:
        declared = names.type_of(area)
        # Not every version has a code for the railway grid.
        if declared and declared.accepts(resource.area):
            known[area] = resource.area
    return {field: text for field, text in known.items() if field not in given}


def _parties(names: FormatFields, resource: "Resource", given: Fields) -> dict[FormatField, str]:
    terms = names.terms
    routes = _routes(names, given)
    wanted = Party(given.get(terms[Term.SENDER]), given.get(terms[Term.SENDER_ROLE]))
    known: dict[FormatField, str] = {}
    sender = _sender(resource, wanted, _sending_roles(routes, resource.receiver))
    if sender:
        known |= _fields_of(sender, terms[Term.SENDER], terms[Term.SENDER_ROLE])
    else:
        sender = wanted

    receiver = resource.receiver
    wanted = Party(given.get(terms[Term.RECEIVER]), given.get(terms[Term.RECEIVER_ROLE]))
    if receiver is None or receiver.id == sender.id or not _fits(receiver, wanted):
        return known
    is_open = not routes or sender.role is None
    if is_open or (sender.role, receiver.role) in routes:
        known |= _fields_of(receiver, terms[Term.RECEIVER], terms[Term.RECEIVER_ROLE])
    return known


def _routes(names: FormatFields, given: Fields) -> list[tuple[str, str]]:
    """The roles between which a document of this type travels, if we know them."""
    field = names.terms[Term.TYPE]
    document_type = given.get(field)
    if document_type is None and (declared := names.type_of(field)):
        document_type = declared.only_value
    return [(step.sender, step.receiver) for step in steps_for(names.layout, document_type)]


def _sending_roles(routes: list[tuple[str, str]], receiver: Party | None) -> set[str]:
    """The roles that send such a document to the receiver's role, or else to any."""
    if receiver:
        roles = {start for start, end in routes if end == receiver.role}
        if roles:
            return roles
    return {start for start, _ in routes}


def _sender(resource: "Resource", wanted: Party, roles: set[str]) -> Party | None:
    """Who of the resource's parties sends the document. `roles` are those that may."""
    candidates = []
    if resource.sender:
        candidates.append(resource.sender)
    # A grid operator may send plans too, but is never assumed to be the author of one.
    only_operators_send = bool(roles) and RESOURCE_PROVIDER not in roles
    if only_operators_send or wanted.id or wanted.role:
        # The instructing operator comes before the connecting one.
        candidates += [Party(mp_id, GRID_OPERATOR) for mp_id in reversed(resource.operators)]
    for party in candidates:
        may_send = not roles or party.role in roles
        if may_send and _fits(party, wanted):
            return party
    return None


def _fits(party: Party, wanted: Party) -> bool:
    """Whether the party agrees with as much as the user has said of it."""
    return wanted.id in (None, party.id) and wanted.role in (None, party.role)


def _fields_of(party: Party, id_field: FormatField, role_field: FormatField) -> Fields:
    if party.id is None or party.role is None:
        return {}
    fields = {id_field: party.id, role_field: party.role}
    if party.scheme and party.scheme != usual_scheme(party.id):
        fields[id_field._replace(field=f"{id_field.field}@codingScheme")] = party.scheme
    return fields
