"""Makes the next revision of a document."""

from collections.abc import Callable
from datetime import datetime
from typing import TYPE_CHECKING, Any, TypeVar, Unpack, overload

from redispatch.authoring.assembling import Built
from redispatch.authoring.checking import follow_up
from redispatch.authoring.follow_ups.changes import check_within
from redispatch.authoring.follow_ups.copying import copy_document
from redispatch.authoring.follow_ups.new_values import (
    NewValues,
    Reading,
    ReadingArguments,
    read_new,
    told,
)
from redispatch.authoring.follow_ups.sequel import (
    FollowUp,
    next_revision,
    refuse_forwarded,
    with_fields,
)
from redispatch.authoring.follow_ups.succession import RevisedSeries
from redispatch.authoring.formats import reasons_of, vocabulary_of
from redispatch.authoring.given_values import Values
from redispatch.authoring.parties import party_fields
from redispatch.core import formats
from redispatch.core.days import local_range, read_utc
from redispatch.core.document import Document
from redispatch.core.reading.sources import Source
from redispatch.core.rules.history.series_changes import series_dropped
from redispatch.core.validation.history import frozen_until
from redispatch.core.validation.pipeline import Checkable, Options, inspect
from redispatch.errors import CannotBuild, InvalidDocument

if TYPE_CHECKING:
    from redispatch_bindings import AnyDocument


D = TypeVar("D", bound="AnyDocument")
_MERGED = ("history.past-changed", "history.series-dropped")


class _Details(ReadingArguments, total=False):
    at: datetime | None
    merge: bool
    read_back: Callable[[str], object] | None


@overload
def revise(previous: Checkable, changed: D, **details: Unpack[_Details]) -> D: ...
@overload
def revise(
    previous: D, changed: Source | Values | None = ..., **details: Unpack[_Details]
) -> D: ...
@overload
def revise(
    previous: Checkable, changed: Checkable | Values | None = ..., **details: Unpack[_Details]
) -> "AnyDocument": ...
def revise(
    previous: Checkable,
    changed: Checkable | Values | None = None,
    *,
    at: datetime | None = None,
    merge: bool = False,
    read_back: Callable[[str], object] | None = None,
    **how: Unpack[ReadingArguments],
) -> Any:
    """The revision after `previous`, made `at` a time or now. Neither argument is altered.

    A table, or values for one `series` as in `make`, change the times that they name, except
    those in a frozen past. A document is taken whole, so a dropped series or a changed past raises
    `InvalidDocument`; with `merge`, those and the parties come from `previous`.
    `rounding`, `decimal`, `sheet`, `fields` and `max_size` are as for `build`.
    `read_back` is called with each line that says what was understood, or not taken.
    Without it, what is not taken gives a `UserWarning`.
    """
    return told(revised(previous, changed, Reading(**how), at, merge)[1], read_back)


def revised(
    source: Checkable,
    changed: Checkable | Values | None,
    how: Reading,
    at: datetime | None,
    merge: bool,
) -> tuple[Document, Built]:
    """The previous revision and the next."""
    report, previous, *_ = inspect(source, Options(max_size=how.max_size))
    if previous is None:
        raise InvalidDocument(report)
    header = next_revision(previous, at)
    created = read_utc(header[previous.layout.created])
    new = read_new(changed, previous, previous.series, how)
    # A revision with errors has bounced, so its values never came to hold.
    keeps_past = report.valid and (merge or isinstance(new, NewValues))
    frozen = frozen_until(previous.schema.format, previous.schema.version, created)
    succession = RevisedSeries(previous, frozen if keeps_past else None)
    if isinstance(new, Document):
        recipe, remarks = _from_document(succession, new, merge)
    else:
        recipe, remarks = _from_values(succession, new)
    sequel = FollowUp(with_fields(recipe, header), [*remarks, *succession.remarks])
    try:
        return previous, follow_up(previous, sequel, "<new revision>")
    except InvalidDocument as error:
        if not merge and any(finding.rule in _MERGED for finding in error.report.findings):
            error.add_note("With merge=True, the past and missing series stay as they were.")
        raise


def _from_document(succession: RevisedSeries, new: Document, merge: bool) -> FollowUp:
    previous, header, name = succession.previous, succession.previous.header, new.schema.format
    identity = (previous.schema.format, header.sender.id, previous.type)
    if (name, new.header.sender.id, new.type) != identity:
        raise CannotBuild("a revision keeps the format, the sender and the type of its document")
    if merge and previous.layout.one_day and new.layout.one_day and new.period != previous.period:
        raise CannotBuild(f"a revision keeps its day, {local_range(previous.period)}")
    rules = (rule for rule in formats.history_rules_of(name) if rule.in_version(new.schema.version))
    keeps_series = any(rule.check is series_dropped.check for rule in rules) and not new.withdrawal
    recipe = copy_document(new, succession.replaced(new, merge and keeps_series))
    if not merge or (new.header.sender, new.header.receiver) == (header.sender, header.receiver):
        return FollowUp(recipe)
    recipe = with_fields(recipe, party_fields(new.layout, header.sender, header.receiver))
    return FollowUp(recipe, ["the parties and their roles stay those of the previous revision"])


def _from_values(succession: RevisedSeries, new: NewValues) -> FollowUp:
    previous, changes = succession.previous, dict(new.changes)
    if changes:
        refuse_forwarded(previous, "revise")
    if with_reasons := reasons_of(previous.schema.format):
        for series in previous.series:
            if series.layout.reason and (events := changes.get(series.identification)):
                check_within(series, events)
                changes[series.identification] = list(with_reasons(previous, series, events))
    if vocabulary_of(previous.schema.format).events:
        succession.note_unnamed(changes)
    touched = {s.layout for s in previous.series if s.identification in changes}
    others = [s.title for s in previous.series if touched and s.layout not in touched]
    remarks = [f"{title} is of another kind, and is not adapted to the values" for title in others]
    return FollowUp(copy_document(previous, succession.amended(changes)), [*new.remarks, *remarks])
