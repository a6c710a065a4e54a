"""Works out whom an ACK is from and for: from the file, else from the caller, never by guess."""

from redispatch.core.document import Header, Party
from redispatch.core.document.editing import usual_scheme
from redispatch.core.document.fields import field_type
from redispatch.core.formats import layout_of
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.rules.identifiers import PARTNER
from redispatch.core.wording import listing, quote
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotAcknowledge, MissingAddresses

_LAYOUT = layout_of(ACK)
_ROLES = {"sender": _LAYOUT.sender_role, "receiver": _LAYOUT.receiver_role}


def address(
    header: Header,
    sender: Party,
    receiver: Party,
    own_id: str | None,
    version: FormatVersion,
    fault: str | None,
) -> tuple[Party, Party]:
    """The ACK's sender and receiver. We never write in the name of anyone but `own_id`.

    `fault` tells why the file has no header at all.
    """
    read_sender = header.receiver
    if own_id is not None and read_sender.id != own_id:
        read_sender = Party(own_id, sender.role or read_sender.role)
    parties = {
        "sender": _merged("sender", read_sender, sender, version),
        "receiver": _merged("receiver", header.sender, receiver, version),
    }
    missing = [
        name
        for side, party in parties.items()
        for name, value in ((side, party.id), (f"{side}_role", party.role))
        if value is None
    ]
    if missing:
        for side, role in (("sender", header.receiver.role), ("receiver", header.sender.role)):
            if role and f"{side}_role" in missing:
                fault = f"{version} has no role {quote(role)} for its {side}"
        raise MissingAddresses(missing, fault)
    return parties["sender"], parties["receiver"]


def check_party(side: str, given: Party, version: FormatVersion) -> None:
    """Refuse a caller's value that no ACK could carry, even if it is not needed this time."""
    if given.id is not None and not PARTNER.fullmatch(given.id):
        raise CannotAcknowledge(f"the {side} {quote(given.id)} is not an MP-ID of 13 digits")
    roles, schemes = _codes(side, version)
    for what, value, allowed in (("role", given.role, roles), ("scheme", given.scheme, schemes)):
        if value is not None and value not in allowed:
            expected = listing(allowed, "or")
            raise CannotAcknowledge(f"the {side}'s {what} is {quote(value)}; expected {expected}")


def _merged(side: str, read: Party, given: Party, version: FormatVersion) -> Party:
    check_party(side, given, version)
    roles, schemes = _codes(side, version)
    role = read.role if read.role in roles else given.role
    if read.id is None or not PARTNER.fullmatch(read.id):
        return Party(given.id, role, given.scheme or (given.id and usual_scheme(given.id)))
    own_scheme = given.scheme if given.id in (None, read.id) else None
    scheme = read.scheme if read.scheme in schemes else own_scheme
    return Party(read.id, role, scheme or usual_scheme(read.id))


def _codes(side: str, version: FormatVersion) -> tuple[list[str], list[str]]:
    names = (_ROLES[side], f"{_LAYOUT.sender}@codingScheme")
    roles, schemes = (field_type(version.schema.root, name) for name in names)
    return list(roles.codes if roles else ()), list(schemes.codes if schemes else ())
