"""Forwards a document as a data provider does: under a new header that names the original."""

import hashlib
from collections.abc import Mapping
from datetime import datetime
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypedDict, TypeVar, Unpack, overload

from redispatch.core.days import to_utc
from redispatch.core.document import Document, Header, Node, Party, editing
from redispatch.core.document.fields import field_type
from redispatch.core.document.layout import DATA_PROVIDER, GRID_OPERATOR, Originals
from redispatch.core.document.steps import steps_for
from redispatch.core.language import tr
from redispatch.core.objects import finish
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.rules.identifiers import PARTNER
from redispatch.core.validation.pipeline import Checkable, CheckOptions, load
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotForward

if TYPE_CHECKING:
    from redispatch_bindings import AnyDocument


D = TypeVar("D", bound="AnyDocument")


class _ForwardArguments(TypedDict, total=False):
    """The keyword arguments of `forward`, for its overloads."""

    role: str | None
    scheme: str | None
    at: datetime | None
    identification: str | None
    fields: Mapping[str, str] | None
    max_size: int


@overload
def forward(source: D, to: str, **details: Unpack[_ForwardArguments]) -> D: ...
@overload
def forward(source: Checkable, to: str, **details: Unpack[_ForwardArguments]) -> "AnyDocument": ...
def forward(
    source: Checkable,
    to: str,
    *,
    role: str | None = None,
    scheme: str | None = None,
    at: datetime | None = None,
    identification: str | None = None,
    fields: Mapping[str, str] | None = None,
    max_size: int = MAX_SIZE,
) -> Any:
    """The document that the data provider it was addressed to passes on to the MP-ID `to`.

    `role` defaults to that of the next step in the Anwendungstabelle, `scheme` to the one that
    the MP-ID's first digits show. The revision is kept, and the default `identification` is the
    same for all revisions of one original and one receiver, so that they stay revisions.
    `fields` sets further header elements, such as the order that an answer refers to.
    """
    document = load(source, CheckOptions(max_size=max_size))
    header, layout = document.header, document.layout
    _check_forwardable(document)
    receiver = Party(to, role or _next_role(document), scheme or editing.usual_scheme(to))
    _check_receiver(document, receiver)
    if layout.originals:
        _name_original(document.root, layout.originals, header)
    for series in document.series:
        if originals := series.layout.originals:
            _name_original(series, originals, header)
            if originals.series:
                editing.put(series, originals.series, series.identification)
    editing.put(
        document.root, layout.identification, identification or _derived_identification(header, to)
    )
    editing.put_created(document, to_utc(at))
    editing.put_parties(document, header.receiver, receiver)
    for name, text in (fields or {}).items():
        if name not in document.schema.root.children or name in layout.part_elements:
            raise CannotForward(
                tr(
                    "{name} is no header element of {format}",
                    name=quote(name),
                    format=document.schema.format,
                )
            )
        editing.put(document.root, name, text)
    return finish(document, tr("<forwarded>"))


def _check_forwardable(document: Document) -> None:
    layout = document.layout
    if not layout.originals and not any(kind.originals for kind in layout.series):
        raise CannotForward(
            tr("{format} has no Original… elements to forward with", format=document.schema.format)
        )
    role = document.root[layout.receiver_role]
    if role.code != DATA_PROVIDER:
        raise CannotForward(
            tr("the document is for {role}, not for a data provider (A39)", role=role.label)
        )


def _check_receiver(document: Document, receiver: Party) -> None:
    if not PARTNER.fullmatch(receiver.id or ""):
        raise CannotForward(
            tr(
                "the receiver {receiver} is not an MP-ID of 13 digits",
                receiver=quote(receiver.id or ""),
            )
        )
    roles = field_type(document.schema.root, document.layout.receiver_role)
    if roles and receiver.role not in roles.codes:
        expected = listing(map(roles.label, roles.codes), "or")
        raise CannotForward(
            tr(
                "the receiver's role is {role}; expected {expected}",
                role=receiver.role,
                expected=expected,
            )
        )


def _next_role(document: Document) -> str:
    """The role to which a data provider passes on such a document."""
    steps = steps_for(document.layout, document.type)
    for step, following in pairwise(steps):
        if (step.sender, step.receiver) == document.roles and following.sender == DATA_PROVIDER:
            return following.receiver
    return GRID_OPERATOR


def _name_original(holder: Node, originals: Originals, header: Header) -> None:
    """Writes the original's `header` into the Original… elements of a document or series."""
    editing.put(holder, originals.sender, header.sender.id or "", header.sender.scheme)
    editing.put(holder, originals.identification, header.identification or "")
    editing.put(holder, originals.created, header.created or "")
    if originals.revision:
        editing.put(holder, originals.revision, header.revision or "")
    if originals.first_identification and not holder.value_at(originals.first_identification):
        editing.put(holder, originals.first_identification, header.identification or "")


def _derived_identification(header: Header, receiver: str) -> str:
    """An identification that is the same for all revisions of an original to one receiver."""
    parts = f"{header.sender.id}\0{header.type}\0{header.identification}\0{receiver}"
    return "FWD" + hashlib.sha256(parts.encode()).hexdigest()[:32]
