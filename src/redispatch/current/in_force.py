"""Which revision of a document was in force when.

As a rule the newest one counts as it is written. The receiver of an order ignores its past, so
there each quarter hour counts as the revision in force then had it.
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from redispatch.core.days import QUARTER_HOUR, next_quarter_hour
from redispatch.core.rules.history.record import Part, Record


class Counted(NamedTuple):
    """A series or object that counts.

    It has a `since` if it took over within its day, and an `until` if a later one did.
    """

    record: Record
    part: Part
    since: datetime | None = None
    until: datetime | None = None


class Claim(NamedTuple):
    """What a file says of one series or object of an original document.

    `revision`, `name` and `created` are those of the original, even where the file is a forwarded
    copy. A withdrawal has no `part`.
    """

    revision: int
    name: tuple[object, ...]
    created: datetime
    record: Record
    part: Part | None
    is_copy: bool = False


def in_force(claims: list[Claim]) -> Iterator[Counted]:
    """The parts that count, out of all the claims about one original.

    `claims` begin with the newest revision, and an original stands before its copies.
    """
    if claims[0].record.layout.ignores_past:
        return _each_in_its_time(claims)
    return _newest_as_written(claims)


def _newest_as_written(claims: list[Claim]) -> Iterator[Counted]:
    """The parts of the newest revision, and of earlier ones the day's hours before those begin."""
    newest = claims[0]
    covered_from: dict[object, datetime | None] = {}
    for claim in claims:
        record, part = claim.record, claim.part
        if part is None:
            continue
        is_same_day = record.layout.one_day and record.period == newest.record.period
        start = None
        if part.curve and is_same_day:
            start = part.curve.start

        if claim.name not in covered_from:
            if claim.revision == newest.revision:
                yield Counted(record, part)
                covered_from[claim.name] = start
            continue
        later_start = covered_from[claim.name]
        if start and later_start and start < later_start:
            yield Counted(record, part, until=later_start)
            covered_from[claim.name] = start


def _each_in_its_time(claims: list[Claim]) -> Iterator[Counted]:
    """The series of every revision, each from when it took over until a later one did."""
    revisions = _by_revision(claims)
    directions = {_direction(claim.part) for claim in claims if claim.part}
    replaced_at: dict[object, datetime] = {}
    for revision in revisions:
        takeovers = {direction: _takeover(revision, direction) for direction in directions}
        # The earliest revision at hand counts from its start: nothing is known of those before.
        is_earliest = revision is revisions[-1]
        for claim in revision:
            if claim.part is None:
                continue
            direction = _direction(claim.part)
            start = _start(claim)
            since = None
            if not is_earliest and takeovers[direction] > start:
                since = takeovers[direction]
            until = replaced_at.get(direction)
            if until is None or (since or start) < until:
                yield Counted(claim.record, claim.part, since, until)
        for direction, takeover in takeovers.items():
            replaced_at[direction] = min(takeover, replaced_at.get(direction, takeover))


def _by_revision(claims: list[Claim]) -> list[list[Claim]]:
    """The claims of each revision, in their order, without copies of the same series."""
    by_number: dict[int, dict[object, Claim]] = defaultdict(dict)
    for claim in claims:
        by_number[claim.revision].setdefault(claim.name, claim)
    return [list(by_name.values()) for by_name in by_number.values()]


def _takeover(revision: list[Claim], direction: object) -> datetime:
    """When a revision replaces the earlier series of a direction, even if it has none itself."""
    successors = [claim for claim in revision if claim.part and _direction(claim.part) == direction]
    if not successors:
        successors = revision
    start = min(_start(claim) for claim in successors)
    if _only_informs(successors, revision):
        return start
    # The quarter hour of arrival still counts.
    return max(start, next_quarter_hour(revision[0].created) - QUARTER_HOUR)


def _only_informs(series: list[Claim], revision: list[Claim]) -> bool:
    """Whether these series are for information and order nothing, so that their past counts too."""
    for_information = revision[0].record.layout.for_information
    if for_information is None:
        return False
    field, code = for_information
    codes = _codes(series, field)
    if not codes:
        # Series without a status, such as schedules, go by the others of their revision.
        codes = _codes(revision, field)
    return codes == {code}


def _codes(claims: list[Claim], field: str) -> set[str]:
    parts = [claim.part for claim in claims if claim.part]
    return {part.fields[field] for part in parts if field in part.fields}


def _direction(part: Part) -> tuple[str, str | None]:
    """What connects series across revisions, in which their identifications may change."""
    if part.kind and part.kind.direction:
        return part.element, part.fields.get(part.kind.direction)
    return part.element, None


def _start(claim: Claim) -> datetime:
    """When a claim's values begin; else when its document's period does; else when it was made."""
    part = claim.part
    if part and part.curve and part.curve.start:
        return part.curve.start
    if claim.record.period:
        return claim.record.period.start
    return claim.created
