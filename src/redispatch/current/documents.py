"""Of all the files in a folder, those that count: each document once, as it stands."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

from redispatch.core.folders import expand
from redispatch.core.formats.acknowledgement import ACK
from redispatch.core.formats.acknowledgement.history import stands_rejected, verdicts
from redispatch.core.reading.sources import source_name
from redispatch.core.rules.history.record import Part, Record, moment, whole_number
from redispatch.core.rules.history.revisions import is_for_another_receiver
from redispatch.core.validation.pipeline import Checkable, CheckOptions
from redispatch.core.validation.recording import read_record
from redispatch.current.in_force import Claim, Counted, in_force
from redispatch.system.progress import tracked

# The reasons for leaving a file out that someone has to look into.
FAULTS = ERRORS, NO_TIMES, REUSED = (
    "errors",
    "values that cannot be placed in time",
    "a later file has its revision",
)


class Current(NamedTuple):
    """`left_out` has the reason for each file of which nothing counts, except for ACKs."""

    parts: list[Counted]
    left_out: dict[str, str]

    @property
    def paths(self) -> set[str]:
        return {counted.record.path for counted in self.parts if counted.until is None}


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


def _claims(chain: list[Record]) -> Iterator[tuple[object, Claim]]:
    """A forwarded withdrawal names no original, so it takes back those of its earlier revisions."""
    highest: dict[object, int] = {}
    for record in chain:
        revision = record.revision or 0
        own = (record.format, record.header.type, record.header.sender.id)
        if record.is_withdrawal:
            for original, last in (highest or {(*own, record.header.identification): 0}).items():
                number = max(revision, last + 1)
                yield original, Claim(number, (), False, record.created, record, None)
            continue
        namesakes = Counter[object]()  # the oldest versions let two series have one name
        for part in record.parts or [Part("", "", "", {})]:
            original, claim = _traced(record, part)
            highest[original] = claim.revision
            namesakes[original, claim.name] += 1
            yield original, claim._replace(name=(*claim.name, namesakes[original, claim.name]))


def _traced(record: Record, part: Part) -> tuple[object, Claim]:
    """A kind of series that cannot name an original has that of the document's first series."""
    lead = record.parts[0] if part.kind and not part.kind.originals else part
    names = (lead.kind.originals if lead.kind else None) or record.layout.originals
    header, fields = record.header, {**record.fields, **lead.fields}
    if names is None or not {names.sender, names.identification} <= fields.keys():
        original = (record.format, header.type, header.sender.id, header.identification)
        name = part.element, part.name
        return original, Claim(record.revision or 0, name, False, record.created, record, part)
    original = (record.format, header.type, fields[names.sender], fields[names.identification])
    revision = whole_number(fields.get(names.revision or "")) or record.revision or 0
    name = part.element, part.fields.get(names.series or "", part.name)
    created = moment(fields.get(names.created)) or record.created
    return original, Claim(revision, name, True, created, record, part)


def _standing(claims: list[Claim], left_out: dict[str, str]) -> Iterator[Counted]:
    """What counts of one original. Notes why a file is left out, should nothing of it count."""
    claims.sort(key=lambda claim: (-claim.revision, claim.part is not None, claim.is_copy))
    newest = claims[0]
    if newest.part is None:
        left_out.update((claim.record.path, "withdrawn") for claim in claims)
        return
    earlier = (claim for claim in claims if claim.revision < newest.revision)
    left_out.update((claim.record.path, "superseded") for claim in earlier)
    yield from in_force(claims)


def _without_twins(parts: Iterable[Counted]) -> list[Counted]:
    """A series that was passed on without naming its original is known by its content."""
    channels: dict[object, object] = {}
    kept = []
    for counted in sorted(parts, key=_best_known_first):
        record, part = counted.record, counted.part
        if part.kind and part.curve:
            originals = part.kind.originals.names if part.kind.originals else []
            passing = (part.kind.identification, *originals)
            fields = frozenset(
                item for item in part.fields.items() if not item[0].startswith(passing)
            )
            content = (record.header.type, fields, part.curve)
            if channels.setdefault(content, record.channel) != record.channel:
                continue
        kept.append(counted)
    return sorted(kept, key=lambda counted: counted.record.header.created or "")


def _best_known_first(counted: Counted) -> tuple[bool, str]:
    """Of twins, one that counts for part of its day comes with the revisions for the rest."""
    is_whole = counted.since is None and counted.until is None
    return is_whole, counted.record.header.created or ""


# JOINED: What a caller may give for several documents: sources, folders, or a list of them.

Sources: TypeAlias = Checkable | Iterable[Checkable]


def by_name(sources: Sources) -> dict[str, Checkable]:
    """Each under its path, or else a number."""
    is_single = isinstance(sources, str | bytes | bytearray | memoryview)
    is_several = isinstance(sources, Iterable) and not is_single and not hasattr(sources, "read")
    listed: Any = sources if is_several else [sources]
    named: dict[str, Checkable] = {}
    for number, source in enumerate(listed, 1):
        if isinstance(source, str | os.PathLike):
            named |= {path: path for path in expand(source)}
        else:
            named[source_name(source) if not named else f"<input {number}>"] = source
    return named


def current_of(named: dict[str, Checkable], options: CheckOptions | None = None) -> Current:
    pairs = tracked(named.items(), "Reading documents")
    return current([read_record(source, options, name) for name, source in pairs])


def those_that_count(
    sources: Sources, options: CheckOptions
) -> tuple[list[Checkable], dict[str, str]]:
    """To be read once more, with the reasons why the others do not count."""
    named = {n: s.read() if hasattr(s, "read") else s for n, s in by_name(sources).items()}
    chosen = current_of(named, options)
    paths = chosen.paths
    return [source for name, source in named.items() if name in paths], chosen.left_out
