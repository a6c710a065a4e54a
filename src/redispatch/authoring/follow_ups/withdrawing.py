"""Takes a document back, in the way that its format has for that."""

from datetime import date, datetime
from typing import TYPE_CHECKING, Any, TypedDict, TypeVar, Unpack, overload

from redispatch.authoring.assembling import Built
from redispatch.authoring.checking import checked_against
from redispatch.authoring.draft import as_instant
from redispatch.authoring.follow_ups.follow_up import creation_time, is_forwarded
from redispatch.authoring.follow_ups.taking_back import no_way
from redispatch.authoring.formats import authoring_of
from redispatch.core.language import tr
from redispatch.core.objects import to_object
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.validation.pipeline import Checkable, CheckOptions, load
from redispatch.errors import CannotBuild

if TYPE_CHECKING:
    from redispatch_bindings import AnyDocument
    from redispatch_bindings.stammdaten import Stammdaten


D = TypeVar("D", bound="AnyDocument")


class _WithdrawArguments(TypedDict, total=False):
    """The keyword arguments of `withdraw`, for its overloads."""

    at: datetime | None
    end: date | None
    max_size: int


@overload  # master data end in the version of the day
def withdraw(source: "Stammdaten", **details: Unpack[_WithdrawArguments]) -> "Stammdaten": ...
@overload
def withdraw(source: D, **details: Unpack[_WithdrawArguments]) -> D: ...
@overload
def withdraw(source: Checkable, **details: Unpack[_WithdrawArguments]) -> "AnyDocument": ...
def withdraw(
    source: Checkable,
    *,
    at: datetime | None = None,
    end: date | None = None,
    max_size: int = MAX_SIZE,
) -> Any:
    """The document, made `at` a time or now, that takes back `source`, its newest revision.

    `end` is when master data or a Kaskade ends, or zeros begin; by default, as soon as can be.
    A day stands for its beginning.
    Raises `CannotBuild` where BDEW states no way to withdraw such a document.
    """
    return to_object(withdrawal(source, at=at, end=end, max_size=max_size).document)


def withdrawal(source: Checkable, *, at: datetime | None, end: date | None, max_size: int) -> Built:
    """The work of `withdraw`: the new document with its remarks and findings."""
    document = load(source, CheckOptions(max_size=max_size))
    take_back = authoring_of(document.schema.format).withdrawal
    if take_back is None:
        if document.series:
            raise no_way(
                document, tr("revise it, so that it asks for nothing at the times concerned")
            )
        raise no_way(document)
    if is_forwarded(document):
        raise CannotBuild(
            tr("this is a data provider's copy; withdraw the original, and forward that")
        )
    created = creation_time(document, at)
    follow_up = take_back(document, created, as_instant(end) if end else None)
    return checked_against(document, follow_up, tr("<withdrawal>"))
