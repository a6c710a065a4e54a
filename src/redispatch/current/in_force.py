"""Which revision of a document was in force when.

As a rule the newest one counts as it is written. The receiver of an order ignores its past, so
there each quarter hour counts as the revision in force then had it.
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from redispatch.core.rules.history.record import Part, Record


class Counted(NamedTuple):
    """A series or object, `since` it took over within its day, and `until` a later one did."""

    record: Record
    part: Part
    since: datetime | None = None
    until: datetime | None = None


class Claim(NamedTuple):
    """What a file says of one original document, which was `created` then.

    A withdrawal has no part.
    """

    revision: int
    name: tuple[object, ...]
    is_copy: bool
    created: datetime
    record: Record
    part: Part | None


def in_force(claims: list[Claim]) -> Iterator[Counted]:
    """`claims` begin with the newest revision, and an original stands before its copies."""
    if claims[0].record.layout.ignores_past:
        return _each_in_its_time(claims)
    return _newest_as_written(claims)


def _newest_as_written(claims: list[Claim]) -> Iterator[Counted]:
    """The parts of the newest revision, and of earlier ones the day's hours before those begin."""
    newest, starts = claims[0], dict[object, datetime | None]()
    for claim in claims:
        name, record, part = claim.name, claim.record, claim.part
        if part is None:
            continue
        same_day = record.layout.one_day and record.period == newest.record.period
        start = part.curve.start if part.curve and same_day else None
        if name not in starts and claim.revision == newest.revision:
            yield Counted(record, part)
            starts[name] = start
        elif start and (later := starts.get(name)) and start < later:
            yield Counted(record, part, until=later)
            starts[name] = start


def _each_in_its_time(claims: list[Claim]) -> Iterator[Counted]:
    """The earliest revision at hand counts from its start, as nothing is known of those before."""
    by_number: dict[int, dict[object, Claim]] = defaultdict(dict)
    for claim in claims:
        by_number[claim.revision].setdefault(claim.name, claim)
    revisions = [list(by_name.values()) for by_name in by_number.values()]
    directions = {_direction(claim.part) for claim in claims if claim.part}
    replaced: dict[object, datetime] = {}
    for revision in revisions:
        takeovers = {direction: _takeover(revision, direction) for direction in directions}
        for claim in revision:
            if claim.part is None:
                continue
            direction = _direction(claim.part)
            start = _start(claim)
            since = start if revision is revisions[-1] else max(start, takeovers[direction])
            until = replaced.get(direction)
            if until is None or since < until:
                yield Counted(claim.record, claim.part, since if since > start else None, until)
        for direction, takeover in takeovers.items():
            replaced[direction] = min(takeover, replaced.get(direction, takeover))


def _takeover(revision: list[Claim], direction: object) -> datetime:
    """When a revision replaces the earlier series of a direction, even if it has none itself."""
    successors = [claim for claim in revision if claim.part and _direction(claim.part) == direction]
    start = min(map(_start, successors or revision))
    if _only_informs(successors or revision, revision):
        return start
    created = revision[0].created
    # The quarter hour of arrival still counts.
    quarter_hour = created.replace(minute=created.minute // 15 * 15, second=0, microsecond=0)
    return max(start, quarter_hour)


def _only_informs(series: list[Claim], revision: list[Claim]) -> bool:
    """Series without a status, such as schedules, go by the others of their revision."""
    mark = revision[0].record.layout.for_information
    if mark is None:
        return False
    field, code = mark
    return (_codes(series, field) or _codes(revision, field)) == {code}


def _codes(claims: list[Claim], field: str) -> set[str]:
    parts = (claim.part for claim in claims if claim.part)
    return {part.fields[field] for part in parts if field in part.fields}


def _direction(part: Part) -> tuple[str, str | None]:
    """What connects series across revisions, in which their identifications may change."""
    if part.kind and part.kind.direction:
        return part.element, part.fields.get(part.kind.direction)
    return part.element, None


def _start(claim: Claim) -> datetime:
    curve = claim.part.curve if claim.part else None
    if curve and curve.start:
        return curve.start
    return claim.record.period.start if claim.record.period else claim.created
