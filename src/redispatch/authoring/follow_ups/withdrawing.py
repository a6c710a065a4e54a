"""Takes a document back, in the way that its format has for that."""

from datetime import date, datetime
from typing import TYPE_CHECKING, Any, TypedDict, TypeVar, Unpack, overload

from redispatch.authoring.assembling import Built
from redispatch.authoring.checking import follow_up
from redispatch.authoring.draft import as_instant
from redispatch.authoring.follow_ups.copying import creation_time, refuse_forwarded
from redispatch.authoring.follow_ups.taking_back import no_way
from redispatch.authoring.formats import authoring_of
from redispatch.core.objects import to_object
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.validation.pipeline import Checkable, CheckOptions, load

if TYPE_CHECKING:
    from redispatch_bindings import AnyDocument
    from redispatch_bindings.stammdaten import Stammdaten


D = TypeVar("D", bound="AnyDocument")


class _Details(TypedDict, total=False):
    at: datetime | None
    end: date | None
    max_size: int


@overload  # master data end in the version of the day
def withdraw(source: "Stammdaten", **details: Unpack[_Details]) -> "Stammdaten": ...
@overload
def withdraw(source: D, **details: Unpack[_Details]) -> D: ...
@overload
def withdraw(source: Checkable, **details: Unpack[_Details]) -> "AnyDocument": ...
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
    document = load(source, CheckOptions(max_size=max_size))
    way = authoring_of(document.schema.format).withdrawal
    if way is None:
        advice = "revise it, so that it asks for nothing at the times concerned"
        raise no_way(document, advice if document.series else "")
    refuse_forwarded(document, "withdraw")
    sequel = way(document, creation_time(document, at), as_instant(end) if end else None)
    return follow_up(document, sequel, "<withdrawal>")
