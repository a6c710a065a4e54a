"""Of all the files in a folder, those that count: each document once, as it stands.

A folder may hold several revisions of a document, forwarded copies, withdrawals and ACKs. Files
that are rejected or faulty are left out first. Each series of the others is traced back to its
original document, and `in_force` then chooses among the revisions of that original.
"""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

from redispatch.core.folders import expand
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.formats.acknowledgement.history import stands_rejected, verdicts
from redispatch.core.language import tr, translatable
from redispatch.core.reading.sources import source_name
from redispatch.core.rules.history.record import Part, Record, moment, whole_number
from redispatch.core.rules.history.revisions import is_for_another_receiver
from redispatch.core.validation.pipeline import Checkable, CheckOptions
from redispatch.core.validation.recording import read_record
from redispatch.current.in_force import Claim, Counted, in_force
from redispatch.system.progress import tracked

# What a caller may give for several documents: a source, a folder, or a list of them.
Sources: TypeAlias = Checkable | Iterable[Checkable]

# Programs compare the reasons for leaving a file out, so they are translated only when printed.
# These are the ones that someone has to look into.
ERRORS = translatable("errors")
NO_TIMES = translatable("values that cannot be placed in time")
REUSED = translatable("a later file has its revision")
FAULTS = (ERRORS, NO_TIMES, REUSED)

# Stands for a document that has no series or objects, so that the document still counts.
_NO_PART = Part("", "", "", {})


class Current(NamedTuple):
    """The series and objects that count.

    `left_out` has the reason for each file of which nothing counts, except for ACKs.
    """

    parts: list[Counted]
    left_out: dict[str, str]

    @property
    def paths(self) -> set[str]:
        """The files with a part that no later revision has replaced."""
        return {counted.record.path for counted in self.parts if counted.until is None}


class _DocumentKey(NamedTuple):
    """What all revisions of a document have in common."""

    format: str | None
    type: str | None
    sender: str | None
    identification: str | None


def by_name(sources: Sources) -> dict[str, Checkable]:
    """Each source under its path, or else under a number. A folder stands for its documents."""
    named: dict[str, Checkable] = {}
    for number, source in enumerate(_as_iterable(sources), 1):
        if isinstance(source, str | os.PathLike):
            named |= {path: path for path in expand(source)}
        elif named:
            named[f"<input {number}>"] = source
        else:
            named[source_name(source)] = source
    return named


def _as_iterable(sources: Sources) -> Iterable[Any]:
    """Text, bytes and open files can be iterated too, but each is a single source."""
    if isinstance(sources, str | bytes | bytearray | memoryview) or hasattr(sources, "read"):
        return [sources]
    if isinstance(sources, Iterable):
        return sources
    return [sources]


def those_that_count(
    sources: Sources, options: CheckOptions
) -> tuple[list[Checkable], dict[str, str]]:
    """The sources that count, and by name the reasons why the others do not."""
    named = by_name(sources)
    for name, source in named.items():
        # The caller reads each source once more, which an open file would not allow.
        if hasattr(source, "read"):
            named[name] = source.read()
    chosen = current_of(named, options)
    paths = chosen.paths
    return [source for name, source in named.items() if name in paths], chosen.left_out


def current_of(named: dict[str, Checkable], options: CheckOptions | None = None) -> Current:
    """Read the sources, and tell what counts of them."""
    pairs = tracked(named.items(), tr("Reading documents"))
    return current([read_record(source, options, name) for name, source in pairs])


def current(records: list[Record]) -> Current:
    """What counts of these files. The steps note in `left_out` why they pass over one."""
    left_out: dict[str, str] = {}
    claims_by_original = defaultdict(list)
    for revisions in _revisions_by_document(records, left_out):
        for original, claim in _claims(revisions):
            claims_by_original[original].append(claim)
    standing: list[Counted] = []
    for claims in claims_by_original.values():
        standing += _standing(claims, left_out)
    parts = _without_copies(standing)

    counted_paths = {counted.record.path for counted in parts}
    reasons = {}
    for record in records:
        if record.format != ACK and record.path not in counted_paths:
            reasons[record.path] = left_out.get(record.path, translatable("a copy"))
    return Current(parts, reasons)


def _revisions_by_document(records: list[Record], left_out: dict[str, str]) -> list[list[Record]]:
    """For each document its usable revisions, oldest first. Each is the latest with its number."""
    acks = verdicts(records)
    documents: dict[_DocumentKey, dict[int | None, Record]] = defaultdict(dict)
    for record in sorted(records, key=_creation_time, reverse=True):
        if record.format == ACK:
            continue
        by_revision = documents[_key_of(record)]
        reason = _reason_to_leave_out(record, acks[record.path])
        if reason:
            left_out[record.path] = reason
            continue
        latest = by_revision.setdefault(record.revision, record)
        if latest.fingerprint != record.fingerprint and not is_for_another_receiver(latest, record):
            left_out[record.path] = REUSED
    return [
        sorted(by_revision.values(), key=lambda record: record.revision or 0)
        for by_revision in documents.values()
    ]


def _key_of(record: Record) -> _DocumentKey:
    header = record.header
    return _DocumentKey(record.format, header.type, header.sender.id, header.identification)


def _creation_time(record: Record) -> str:
    return record.header.created or ""


def _reason_to_leave_out(record: Record, acks: list[Record]) -> str | None:
    """Why a file cannot count, whatever other revisions there are."""
    if stands_rejected(acks):
        return translatable("rejected")
    if record.fingerprint is None:
        return ERRORS
    # What the receiver has accepted counts, even if we find errors in it.
    if not record.report.valid and not acks:
        return ERRORS
    if record.header.type in record.layout.answers:
        return translatable("an answer")
    return None


def _claims(revisions: list[Record]) -> Iterator[tuple[_DocumentKey, Claim]]:
    """What the revisions of one document say, each claim with the original that it is about."""
    last_revisions: dict[_DocumentKey, int] = {}
    for record in revisions:
        if record.is_withdrawal:
            # A forwarded withdrawal names no original, so it takes back those named before it.
            withdrawn = last_revisions or {_key_of(record): 0}
            for original, last_revision in withdrawn.items():
                revision = max(record.revision or 0, last_revision + 1)
                yield original, Claim(revision, (), record.created, record, part=None)
            continue
        # The oldest versions let two series have one name, so those are numbered.
        namesakes = Counter[object]()
        for part in record.parts or [_NO_PART]:
            original, claim = _trace(record, part)
            last_revisions[original] = claim.revision
            namesakes[original, claim.name] += 1
            number = namesakes[original, claim.name]
            yield original, claim._replace(name=(*claim.name, number))


def _trace(record: Record, part: Part) -> tuple[_DocumentKey, Claim]:
    """The original of a part: the document that it says it was forwarded from, or else its file."""
    # A kind of series that cannot name an original has that of the document's first series.
    naming_part = part
    if part.kind and not part.kind.originals:
        naming_part = record.parts[0]
    names = record.layout.originals
    if naming_part.kind and naming_part.kind.originals:
        names = naming_part.kind.originals
    fields = {**record.fields, **naming_part.fields}

    if names is None or names.sender not in fields or names.identification not in fields:
        name = (part.element, part.name)
        return _key_of(record), Claim(record.revision or 0, name, record.created, record, part)

    original = _key_of(record)._replace(
        sender=fields[names.sender], identification=fields[names.identification]
    )
    original_revision = whole_number(fields.get(names.revision or ""))
    return original, Claim(
        revision=original_revision or record.revision or 0,
        name=(part.element, part.fields.get(names.series or "", part.name)),
        created=moment(fields.get(names.created)) or record.created,
        record=record,
        part=part,
        is_copy=True,
    )


def _standing(claims: list[Claim], left_out: dict[str, str]) -> Iterator[Counted]:
    """What counts of one original. Notes why a file is left out, should nothing of it count."""
    # The newest revision comes first. Within one, a withdrawal leads and copies come last.
    claims.sort(key=lambda claim: (-claim.revision, claim.part is not None, claim.is_copy))
    newest = claims[0]
    if newest.part is None:
        for claim in claims:
            left_out[claim.record.path] = translatable("withdrawn")
        return
    for claim in claims:
        if claim.revision < newest.revision:
            left_out[claim.record.path] = translatable("superseded")
    yield from in_force(claims)


def _without_copies(parts: list[Counted]) -> list[Counted]:
    """Leave out series that were passed on without naming their original.

    Such a series has the same content as one that went between other partners.
    """
    channel_by_content: dict[object, object] = {}
    kept = []
    for counted in sorted(parts, key=_best_known_first):
        channel = counted.record.channel
        content = _content(counted)
        if content is None or channel_by_content.setdefault(content, channel) == channel:
            kept.append(counted)
    return sorted(kept, key=lambda counted: _creation_time(counted.record))


def _content(counted: Counted) -> tuple[object, ...] | None:
    """All of a series that stays the same when it is passed on. None for any other part."""
    part = counted.part
    if not part.kind or not part.curve:
        return None
    changing: tuple[str, ...] = (part.kind.identification,)
    if part.kind.originals:
        changing += tuple(part.kind.originals.names)
    fields = [(name, text) for name, text in part.fields.items() if not name.startswith(changing)]
    return counted.record.header.type, frozenset(fields), part.curve


def _best_known_first(counted: Counted) -> tuple[bool, str]:
    """The order in which equal series are preferred: partly replaced ones, then the oldest.

    One that counts for only part of its day comes with the revisions for the rest.
    """
    is_whole = counted.since is None and counted.until is None
    return is_whole, _creation_time(counted.record)
