"""`revise` and `answer`: a document that follows another, with some of its values changed.

Both take the new values in several shapes: as values in Python, as a table, or as a whole
document. This module tells those apart and reads them, so it stands above `authoring` and `tables`.
"""

import os
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import date, datetime
from typing import TYPE_CHECKING, Any, TypedDict, TypeVar, Unpack, overload

from redispatch.authoring.assembling import Built
from redispatch.authoring.checking import checked_against
from redispatch.authoring.follow_ups.changes import Changes, NewValues, from_values
from redispatch.authoring.follow_ups.copying import with_fields
from redispatch.authoring.follow_ups.follow_up import (
    FollowUp,
    NotTaken,
    creation_time,
    next_revision,
)
from redispatch.authoring.follow_ups.revising import build_revision
from redispatch.authoring.formats import authoring_of
from redispatch.authoring.formats.activation.answering import response, with_call_offs
from redispatch.authoring.given_values import Values, settled
from redispatch.authoring.series_spec import SeriesSpec
from redispatch.authoring.vetting import Vetting
from redispatch.authoring.warning import warn_caller, warn_of_findings
from redispatch.core.document import Document, Series
from redispatch.core.document.fields import series_fields
from redispatch.core.language import tr, tr_in
from redispatch.core.objects import to_object
from redispatch.core.reading.sources import MAX_SIZE, Refusal, Source, read_bytes, source_name
from redispatch.core.validation.pipeline import Checkable, CheckOptions, inspect, load
from redispatch.core.wording import and_more, listing, printable, quote
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.tables.cells.grid import Cell
from redispatch.tables.doubts.doubt import DoubtLine, doubts_in, refuse_if_any
from redispatch.tables.settings import TableOptions
from redispatch.views.subjects import subject_of_series

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterDataLike
    from redispatch_bindings import AnyDocument
    from redispatch_bindings.activation import ActivationDocument

D = TypeVar("D", bound="AnyDocument")

_MOST_NAMED = 8
_MOST_WARNED = 10
# Byte order marks, the other bytes of wide encodings, and blanks.
_LEADING_BYTES = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"
_START_OF_JSON = re.compile(rb"[{\[][\s\0]*[\"{]")


class FaultyTable(CannotBuild):
    """The fault lies in the table, not in the request."""


class _ReviseArguments(TypedDict, total=False):
    """The keyword arguments of `revise`, for its overloads."""

    at: datetime | None
    merge: bool
    read_back: Callable[[str], object] | None
    series: str | None
    rounding: bool
    decimal: str | None
    sheet: str | None
    day: date | str | None
    strict: bool
    master_data: "MasterDataLike | None"
    ignore: Collection[str]
    fields: Mapping[str, object] | None
    max_size: int


@overload
def revise(previous: Checkable, changed: D, **details: Unpack[_ReviseArguments]) -> D: ...
@overload
def revise(
    previous: D, changed: Source | Values | None = ..., **details: Unpack[_ReviseArguments]
) -> D: ...
@overload
def revise(
    previous: Checkable,
    changed: Checkable | Values | None = ...,
    **details: Unpack[_ReviseArguments],
) -> "AnyDocument": ...
def revise(
    previous: Checkable,
    changed: Checkable | Values | None = None,
    *,
    at: datetime | None = None,
    merge: bool = False,
    read_back: Callable[[str], object] | None = None,
    series: str | None = None,
    rounding: bool = False,
    decimal: str | None = None,
    sheet: str | None = None,
    day: date | str | None = None,
    strict: bool = False,
    master_data: "MasterDataLike | None" = None,
    ignore: Collection[str] = (),
    fields: Mapping[str, object] | None = None,
    max_size: int = MAX_SIZE,
) -> Any:
    """The revision after `previous`, made `at` a time or now. Neither argument is altered.

    A table, or values for one `series` as in `make`, change the times that they name, except
    those in a frozen past. A document is taken whole, so a dropped series or a changed past raises
    `InvalidDocument`; with `merge`, those and the parties come from `previous`.
    `rounding`, `decimal`, `sheet`, `day`, `strict`, `master_data`, `ignore`, `fields` and
    `max_size` are as for `build`.
    `read_back` is called with each line that says what was understood, or not taken.
    Without it, doubts and what is not taken give a `UserWarning`.
    """
    options = TableOptions((), rounding, decimal, sheet, max_size, series, strict=strict)
    options = options.with_fields(fields or {}, "--set")
    options = options._replace(vetting=Vetting.of(master_data, ignore))
    if day is not None:
        from redispatch.tables.series.one_day import delivery_day  # slow to import

        options = options._replace(day=delivery_day(day))
    _, revision = revised(previous, changed, options, at, merge)
    _tell_remarks(revision.remarks, read_back)
    warn_of_findings(revision.report.findings)
    return to_object(revision.document)


def answer(
    order: Checkable,
    instead: Source | Values | None = None,
    *,
    reason: str | None = None,
    text: str | None = None,
    at: datetime | None = None,
    identification: str | None = None,
    read_back: Callable[[str], object] | None = None,
    series: str | None = None,
    rounding: bool = False,
    decimal: str | None = None,
    sheet: str | None = None,
    strict: bool = False,
    master_data: "MasterDataLike | None" = None,
    ignore: Collection[str] = (),
    fields: Mapping[str, object] | None = None,
    max_size: int = MAX_SIZE,
) -> "ActivationDocument":
    """The activation response (A41), made `at` a time or now, that confirms the order.

    `instead` is what can be done where that differs, in the order's unit: ranges such as
    `{("10:00", "11:00"): 1.5}`, other values as in `make`, or a table. Those quarter hours get A44,
    and their series the code `reason` and the `text`. `series` is "up" or "down" for a delta,
    and "feed-in" or "withdrawal" for a setpoint.
    `rounding`, `decimal`, `sheet`, `strict`, `master_data`, `ignore`, `fields` and `max_size` are
    as for `build`.
    `read_back` is called with each line that says what was understood.
    """
    options = TableOptions((), rounding, decimal, sheet, max_size, series, strict=strict)
    options = options.with_fields(fields or {}, "--set")
    options = options._replace(vetting=Vetting.of(master_data, ignore))
    built = answered(order, instead, options, reason, text, at, identification)
    _tell_remarks(built.remarks, read_back)
    warn_of_findings(built.report.findings)
    document: ActivationDocument = to_object(built.document)
    return document


def revised(
    source: Checkable,
    changed: Checkable | Values | None,
    options: TableOptions,
    at: datetime | None,
    merge: bool,
) -> tuple[Document, Built]:
    """The work of `revise`: the previous revision, and the next with its remarks and findings.

    With `merge`, a new document gets its parties, a frozen past and lacking series from `source`.
    """
    report, previous, *_ = inspect(source, CheckOptions(max_size=options.max_size))
    if previous is None:
        raise InvalidDocument(report)
    header = next_revision(previous, at)
    new = _read_new(changed, previous, previous.series, options)
    built = build_revision(previous, header, new, merge=merge, was_valid=report.valid)
    built = options.vetting.vetted(built)
    if options.strict:
        refuse_if_any(doubts_in(built.remarks), built.report.findings)
    return previous, built


def answered(
    source: Checkable,
    instead: Source | Values | None,
    options: TableOptions,
    reason: str | None,
    text: str | None,
    at: datetime | None,
    identification: str | None,
) -> Built:
    """The work of `answer`: the response with its remarks and findings."""
    order = load(source, CheckOptions(max_size=options.max_size))
    new = _read_new(instead, order, with_call_offs(order), options, for_all=True)
    if isinstance(new, Document):
        raise CannotBuild(tr("what can be done instead is a table or values, not a document"))
    recipe, remarks = response(order, creation_time(order, at), new.changes, reason, text)
    if identification is not None:
        recipe = with_fields(recipe, {order.layout.identification: identification})
    built = checked_against(order, FollowUp(recipe, [*new.remarks, *remarks]), tr("<answer>"))
    built = options.vetting.vetted(built)
    if options.strict:
        refuse_if_any(doubts_in(built.remarks), built.report.findings)
    return built


def _tell_remarks(remarks: Sequence[str], read_back: Callable[[str], object] | None) -> None:
    """Pass each remark to `read_back`. Without one, warn of doubts and what was not taken."""
    if read_back:
        for remark in remarks:
            read_back(remark)
        return
    urgent = [remark for remark in remarks if isinstance(remark, DoubtLine | NotTaken)]
    if urgent:
        lines = [*urgent[:_MOST_WARNED], *and_more(len(urgent) - _MOST_WARNED)]
        warn_caller("\n".join(map(printable, lines)))


def _read_new(
    given: Any,
    earlier: Document,
    candidates: Sequence[Series],
    options: TableOptions,
    for_all: bool = False,
) -> Document | NewValues:
    """Read what the caller has given, whichever shape it has.

    Bare values are for one of the `candidates`. With `for_all`, a single value for the whole time
    goes to each of them.
    """
    if given is None:
        return NewValues({})
    # A document need only pass its schema, since its header is yet to be replaced.
    schema_only = CheckOptions(max_size=options.max_size, rules=False)
    is_document = hasattr(given, "__dataclass_fields__") and not isinstance(given, SeriesSpec)
    if is_document:
        _refuse_day(options)
        return load(given, schema_only)
    is_file = isinstance(given, str | os.PathLike | bytes | bytearray | memoryview)
    if not is_file and not hasattr(given, "read"):
        _refuse_day(options)
        return NewValues(_read_values(settled(given), earlier, candidates, options, for_all))

    name = source_name(given)
    try:
        data = read_bytes(given, options.max_size)
    except Refusal as refusal:
        raise CannotBuild(f"{name}: {refusal}") from None
    if data.lstrip(_LEADING_BYTES).startswith(b"<"):
        _refuse_day(options)
        return load(data, schema_only, name)
    try:
        return _read_table(data, name, earlier, options)
    except CannotBuild as error:
        faulty = FaultyTable(*(f"{printable(name)}: {problem}" for problem in error.args))
        faulty.description = error.description
        raise faulty from None


def _refuse_day(options: TableOptions) -> None:
    """Refuse a day for values or a document, which are taken whole."""
    if options.day:
        raise CannotBuild(tr("a day can be taken out of a table only"))


def _read_values(
    values: Values,
    earlier: Document,
    candidates: Sequence[Series],
    options: TableOptions,
    for_all: bool,
) -> Changes:
    if for_all and options.series is None:
        changes = {
            series.identification: from_values(earlier, series, values, options.rounding)
            for series in candidates
        }
        spans = ([event.span for event in events] for events in changes.values())
        if all(spans_of_series == [earlier.period] for spans_of_series in spans):
            return changes
    series = _series_meant(earlier, candidates, options.series)
    return {series.identification: from_values(earlier, series, values, options.rounding)}


def _read_table(
    data: bytes, name: str, earlier: Document, options: TableOptions
) -> Document | NewValues:
    """The changes in a table, or the whole document in an exported JSON file."""
    # Only a table needs the reader, which is slow to import.
    from redispatch.tables.building import build_all
    from redispatch.tables.changes import read_changes

    if options.series is not None and earlier.layout.series:
        series = _series_meant(earlier, earlier.series, options.series)
        identification = Cell(series.identification, series.layout.identification, "--series")
        options = options._replace(fields=[*options.fields, identification])
    if _START_OF_JSON.match(data.lstrip(_LEADING_BYTES)):
        # Only the revision that is made of it is judged.
        first, *others = build_all(data, options._replace(strict=False, vetting=Vetting()), name)
        if others:
            raise CannotBuild(
                tr("the JSON holds {count} documents; expected one", count=len(others) + 1)
            )
        return first.document
    changes, read_back, not_taken = read_changes(data, earlier, options)
    understood = read_back.lines_without_doubts()
    doubts = map(DoubtLine.of, read_back.doubts)
    return NewValues(changes, [*understood, *doubts, *map(NotTaken, not_taken)])


def _series_meant(document: Document, candidates: Sequence[Series], wanted: str | None) -> Series:
    """The series that a caller means by its identification, resource, name or direction.

    `wanted` is, for example, "TS-1", "Pmax", "down" or "C1234567890 Pmax". With only one
    candidate, it may be None.
    """
    if not candidates:
        raise CannotBuild(tr("the document has no series that could take values"))
    found = [series for series in candidates if wanted in (None, series.identification)]
    if wanted and not found:
        names = _names_in(wanted, document)
        found = [series for series in candidates if names <= _accepted_names(series, document)]
    if len(found) == 1:
        return found[0]
    choice = _as_choice(found or candidates, document)
    raise CannotBuild(
        tr("say which series the values are for (series=, --series): {choice}", choice=choice)
    )


def _names_in(wanted: str, document: Document) -> set[str]:
    """The one or two names that the caller has given, in the format's usual spelling."""
    vocabulary = authoring_of(document.schema.format).vocabulary
    if name := vocabulary.series_name(wanted):
        return {name}
    return {vocabulary.series_name(word) or word for word in wanted.split(maxsplit=1)}


def _shown_names(series: Series, document: Document) -> list[str]:
    """The resource of a series, and its name or else its direction."""
    fields = series_fields(series)
    subject = subject_of_series(document, series)
    name = authoring_of(document.schema.format).vocabulary.name_for(fields)
    if not name:
        name = subject.direction_for_people
    return [text for text in (subject.resource, name) if text]


def _accepted_names(series: Series, document: Document) -> set[str]:
    """The names that are shown, and for a setpoint also the schema's "up" or "down"."""
    names = set(_shown_names(series, document))
    subject = subject_of_series(document, series)
    if subject.measure.directions:
        names.add(subject.direction)
    return names


def _as_choice(candidates: Sequence[Series], document: Document) -> str:
    choices = []
    for series in candidates[:_MOST_NAMED]:
        choice = quote(series.identification)
        if names := _shown_names(series, document):
            choice += f" ({' '.join(names)})"
        choices.append(choice)
    if len(candidates) > _MOST_NAMED:
        choices.append(tr_in("series", "another"))
    return listing(choices, "or")
