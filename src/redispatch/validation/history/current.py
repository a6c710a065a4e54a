"""Of all the files in a folder, those that count: each document once, as it stands."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from redispatch.formats.acknowledgement import ACK
from redispatch.formats.acknowledgement.verdicts import stands_rejected, verdicts
from redispatch.rules.history import Part, Record
from redispatch.rules.history.record import whole_number
from redispatch.rules.history.revisions import is_for_another_receiver

# The reasons for leaving a file out that someone has to look into.
FAULTS = ERRORS, NO_TIMES, REUSED = (
    "errors",
    "values that cannot be placed in time",
    "a later file has its revision",
)


class Counted(NamedTuple):
    """A series or object. It counts only `until` a later revision takes over within the day."""

    record: Record
    part: Part
    until: datetime | None = None


class Current(NamedTuple):
    """`left_out` has the reason for each file of which nothing counts, except for ACKs."""

    parts: list[Counted]
    left_out: dict[str, str]

    @property
    def paths(self) -> set[str]:
        return {own.record.path for own in self.parts if own.until is None}


class _Claim(NamedTuple):
    """What a file says of one original document. A withdrawal has no part."""

    revision: int
    name: tuple[object, ...]
    is_copy: bool
    record: Record
    part: Part | None


def current(records: list[Record]) -> Current:
    acks, left_out = verdicts(records), {}
    chains: dict[tuple[str | None, ...], dict[int | None, Record]] = defaultdict(dict)
    documents = [record for record in records if record.format != ACK]
    for record in sorted(documents, key=lambda record: record.header.created or "", reverse=True):
        header = record.header
        chain = chains[record.format, header.type, header.sender.id, header.identification]
        if reason := _unfit(record, acks[record.path]):
            left_out[record.path] = reason
            continue
        later = chain.setdefault(record.revision, record)
        if later.fingerprint != record.fingerprint and not is_for_another_receiver(later, record):
            left_out[record.path] = REUSED
    claims = defaultdict(list)
    for chain in chains.values():
        for original, claim in _claims(sorted(chain.values(), key=lambda r: r.revision or 0)):
            claims[original].append(claim)
    parts = _without_twins(own for same in claims.values() for own in _standing(same, left_out))
    counted = {own.record.path for own in parts}
    paths = (record.path for record in documents if record.path not in counted)
    return Current(parts, {path: left_out.get(path, "a copy") for path in paths})


def _unfit(record: Record, acks: list[Record]) -> str | None:
    """What the receiver has accepted counts, even if we find errors in it."""
    if stands_rejected(acks):
        return "rejected"
    if record.fingerprint is None or not (acks or record.report.valid):
        return ERRORS
    return "an answer" if record.header.type in record.layout.answers else None


def _claims(chain: list[Record]) -> Iterator[tuple[object, _Claim]]:
    """A forwarded withdrawal names no original, so it takes back those of its earlier revisions."""
    highest: dict[object, int] = {}
    for record in chain:
        revision = record.revision or 0
        own = (record.format, record.header.type, record.header.sender.id)
        if record.is_withdrawal:
            for original, last in (highest or {(*own, record.header.identification): 0}).items():
                yield original, _Claim(max(revision, last + 1), (), False, record, None)
            continue
        namesakes = Counter[object]()  # the oldest versions let two series have one name
        for part in record.parts or [Part("", "", "", {})]:
            original, claim = _traced(record, part)
            highest[original] = claim.revision
            namesakes[original, claim.name] += 1
            yield original, claim._replace(name=(*claim.name, namesakes[original, claim.name]))


def _traced(record: Record, part: Part) -> tuple[object, _Claim]:
    """A kind of series that cannot name an original has that of the document's first series."""
    lead = record.parts[0] if part.kind and not part.kind.originals else part
    names = (lead.kind.originals if lead.kind else None) or record.layout.originals
    header, fields = record.header, {**record.fields, **lead.fields}
    if names is None or not {names.sender, names.identification} <= fields.keys():
        original = (record.format, header.type, header.sender.id, header.identification)
        name = part.element, part.name
        return original, _Claim(record.revision or 0, name, False, record, part)
    original = (record.format, header.type, fields[names.sender], fields[names.identification])
    revision = whole_number(fields.get(names.revision or "")) or record.revision or 0
    name = part.element, part.fields.get(names.series or "", part.name)
    return original, _Claim(revision, name, True, record, part)


def _standing(claims: list[_Claim], left_out: dict[str, str]) -> Iterator[Counted]:
    """The parts of the newest revision, and of earlier ones the day's hours before those begin."""
    claims.sort(key=lambda claim: (-claim.revision, claim.part is not None, claim.is_copy))
    newest, starts = claims[0], dict[object, datetime | None]()
    for revision, name, _, record, part in claims:
        if newest.part is None or revision < newest.revision:
            left_out[record.path] = "superseded" if newest.part else "withdrawn"
        if newest.part is None or part is None:
            continue
        same_day = record.layout.one_day and record.period == newest.record.period
        start = part.curve.start if part.curve and same_day else None
        if name not in starts and revision == newest.revision:
            yield Counted(record, part)
            starts[name] = start
        elif start and (later := starts.get(name)) and start < later:
            yield Counted(record, part, later)
            starts[name] = start


def _without_twins(parts: Iterable[Counted]) -> list[Counted]:
    """A series that was passed on without naming its original is known by its content."""
    channels: dict[object, object] = {}
    kept = []
    for own in sorted(parts, key=lambda own: own.record.header.created or ""):
        record, part = own.record, own.part
        if part.kind and part.curve:
            originals = part.kind.originals.names if part.kind.originals else []
            passing = (part.kind.identification, *originals)
            fields = frozenset(
                item for item in part.fields.items() if not item[0].startswith(passing)
            )
            content = (record.header.type, fields, part.curve)
            if channels.setdefault(content, record.channel) != record.channel:
                continue
        kept.append(own)
    return kept
