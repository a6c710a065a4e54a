"""Works out whom an ACK is from and for: from the file, else from the caller, never by guess."""

from redispatch.core.ack.reasons import allowed_codes
from redispatch.core.document import Header, Party
from redispatch.core.document.editing import usual_scheme
from redispatch.core.formats import layout_of
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.language import tr, translatable
from redispatch.core.rules.identifiers import PARTNER
from redispatch.core.wording import listing, quote
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import CannotAcknowledge, MissingAddresses

_LAYOUT = layout_of(ACK)
_ROLES = {"sender": _LAYOUT.sender_role, "receiver": _LAYOUT.receiver_role}
_SCHEME = f"{_LAYOUT.sender}@codingScheme"

_NO_SUCH_ROLE = {
    "sender": translatable("{version} has no role {role} for its sender"),
    "receiver": translatable("{version} has no role {role} for its receiver"),
}
_WRONG_ID = {
    "sender": translatable("the sender {value} is not an MP-ID of 13 digits"),
    "receiver": translatable("the receiver {value} is not an MP-ID of 13 digits"),
}
_WRONG_ROLE = {
    "sender": translatable("the sender's role is {value}; expected {codes}"),
    "receiver": translatable("the receiver's role is {value}; expected {codes}"),
}
_WRONG_SCHEME = {
    "sender": translatable("the sender's scheme is {value}; expected {codes}"),
    "receiver": translatable("the receiver's scheme is {value}; expected {codes}"),
}


def address(
    header: Header,
    sender: Party,
    receiver: Party,
    own_id: str | None,
    version: FormatVersion,
    fault: str | None,
) -> tuple[Party, Party]:
    """The ACK's sender and receiver: those in the file's `header`, the other way round.

    The caller's `sender` and `receiver` fill in what cannot be read. We never write in the name
    of anyone but `own_id`. `fault` tells why the file has no header at all, if it has none.
    """
    addressee = header.receiver
    if own_id is not None and addressee.id != own_id:
        addressee = Party(own_id, sender.role or addressee.role)
    ack_sender = _completed("sender", addressee, sender, version)
    ack_receiver = _completed("receiver", header.sender, receiver, version)

    missing = []
    for side, party, role_in_file in (
        ("sender", ack_sender, header.receiver.role),
        ("receiver", ack_receiver, header.sender.role),
    ):
        if party.id is None:
            missing.append(side)
        if party.role is None:
            missing.append(f"{side}_role")
            if role_in_file:
                fault = tr(_NO_SUCH_ROLE[side], version=str(version), role=quote(role_in_file))
    if missing:
        raise MissingAddresses(missing, fault)
    return ack_sender, ack_receiver


def check_party(side: str, given: Party, version: FormatVersion) -> None:
    """Refuse a caller's value that no ACK could carry, even if it is not needed this time."""
    if given.id is not None and not PARTNER.fullmatch(given.id):
        raise CannotAcknowledge(tr(_WRONG_ID[side], value=quote(given.id)))
    for message, value, allowed in (
        (_WRONG_ROLE[side], given.role, allowed_codes(version, _ROLES[side])),
        (_WRONG_SCHEME[side], given.scheme, allowed_codes(version, _SCHEME)),
    ):
        if value is not None and value not in allowed:
            raise CannotAcknowledge(tr(message, value=quote(value), codes=listing(allowed, "or")))


def _completed(side: str, read: Party, given: Party, version: FormatVersion) -> Party:
    """The party that was `read` in the file, with the `given` values for those that are unfit."""
    check_party(side, given, version)
    role = read.role
    if role not in allowed_codes(version, _ROLES[side]):
        role = given.role

    if read.id is None or not PARTNER.fullmatch(read.id):
        if given.id is None:
            return Party(None, role, given.scheme)
        return Party(given.id, role, given.scheme or usual_scheme(given.id))

    if read.scheme in allowed_codes(version, _SCHEME):
        return Party(read.id, role, read.scheme)
    is_same_partner = given.id in (None, read.id)
    if given.scheme and is_same_partner:
        return Party(read.id, role, given.scheme)
    return Party(read.id, role, usual_scheme(read.id))
