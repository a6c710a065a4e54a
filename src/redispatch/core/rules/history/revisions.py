"""Rules on the revisions of a document as a whole."""

from itertools import groupby, pairwise

from redispatch.core.days import CLOCK_TOLERANCE, local_range, utc_second
from redispatch.core.document import Document
from redispatch.core.language import tr
from redispatch.core.rules.history.record import Index, Record
from redispatch.core.rules.history.rule import Clash, Clashes, history_rule
from redispatch.core.rules.rule import ERROR, WARNING
from redispatch.core.wording import quote


@history_rule("history.reused-id", ERROR)
def reused_id(index: Index, format_name: str) -> Clashes:
    """One identification and revision of a sender stand for one content."""
    for (name, *_), records in index.documents.items():
        if name != format_name:
            continue
        readable = [record for record in records if record.fingerprint]
        for _, (first, *others) in groupby(readable, key=lambda record: record.revision):
            for record in others:
                if record.fingerprint != first.fingerprint:
                    yield _reuse(first, record)


def _reuse(first: Record, record: Record) -> Clash:
    """The clash of a file that has the identification and the revision of an earlier one."""
    identification = quote(first.header.identification or "")
    if first.revision:
        message = tr(
            "revision {revision} of {identification} is also in {file}, with different content",
            revision=first.revision,
            identification=identification,
            file=first.path,
        )
    else:
        message = tr(
            "the identification {identification} is also in {file}, with different content",
            identification=identification,
            file=first.path,
        )
    doubtful = is_for_another_receiver(first, record)
    return Clash(record, record.layout.identification, first, message, doubtful)


def is_for_another_receiver(first: Record, record: Record) -> bool:
    """Whether two files may be one document that was sent to two receivers.

    They are if only their headers differ, or if they are about one emergency measure.
    """
    if first.header.receiver.id == record.header.receiver.id:
        return False
    return record.layout.shared_revisions or _content(first) == _content(record)


def _content(record: Record) -> object:
    """What a file says apart from its header, for comparing."""
    header = tuple(record.layout.header_elements)
    fields = {name: text for name, text in record.fields.items() if not name.startswith(header)}
    return fields, record.period, [part._replace(place="") for part in record.parts]


def counted_with(index: Index, record: Record) -> list[Record]:
    """The files whose revision numbers belong to the same count as this one's.

    These are the sender's revisions. Where both sides share a count, the answers are too.
    """
    header = record.header
    files = list(index.named(header.sender.id, header.identification))
    if record.layout.shared_revisions:
        for answer in index.named(header.receiver.id, header.identification):
            if answer.header.receiver.id == header.sender.id:
                files.append(answer)
    return [other for other in files if other.header.type == header.type]


@history_rule("history.skipped-revision", WARNING)
def skipped_revision(index: Index, format_name: str) -> Clashes:
    """Revisions count up from 1 without a gap."""
    for chain in index.chains(format_name):
        known = {other.revision: other for other in counted_with(index, chain[0]) if other.revision}
        for record in chain:
            number = record.revision or 1
            if number == 1 or number - 1 in known:
                continue
            last = max((earlier for earlier in known if earlier < number), default=0)
            if last:
                found = tr(
                    "revision {revision} follows revision {earlier} in {file}",
                    revision=number,
                    earlier=last,
                    file=known[last].path,
                )
            else:
                found = tr("revision {revision} is the first", revision=number)
            if last == number - 2:
                missing = tr("revision {revision} is not among the files", revision=last + 1)
            else:
                missing = tr(
                    "revisions {first} to {last} are not among the files",
                    first=last + 1,
                    last=number - 1,
                )
            message = f"{found}; {missing}"
            yield Clash(record, record.layout.revision, known.get(last), message)


@history_rule("history.day-changed", ERROR)
def day_changed(index: Index, format_name: str) -> Clashes:
    """All revisions are for the same delivery day."""
    # An error only where series must be kept: another day would take the place of their values.
    for chain in index.chains(format_name):
        for old, new in pairwise(chain):
            if old.period is None or new.period is None:
                continue
            if old.period != new.period:
                message = tr(
                    "revision {revision} is for {period}, revision {earlier} in {file} for "
                    "{earlier_period}; another delivery day needs its own identification",
                    revision=new.revision,
                    period=local_range(new.period),
                    earlier=old.revision,
                    file=old.path,
                    earlier_period=local_range(old.period),
                )
                yield Clash(new, new.layout.period, old, message)


@history_rule("history.type-changed", ERROR)
def type_changed(index: Index, format_name: str) -> Clashes:
    """All revisions have the same type."""
    # Two types may share an identification, so only a count that carries on gives a change away.
    for first, *_ in index.chains(format_name):
        header = first.header
        named = index.named(header.sender.id, header.identification)
        earlier = [
            record
            for record in named
            if record.format == format_name and _number(record) < _number(first)
        ]
        if any(record.header.type == header.type for record in earlier):
            continue
        readable = [record for record in earlier if record.fingerprint]
        if not readable:
            continue
        old = readable[-1]
        message = tr(
            "revision {revision} has type {type}, "
            "but revision {earlier} in {file} has {earlier_type}",
            revision=first.revision,
            type=header.type,
            earlier=old.revision,
            file=old.path,
            earlier_type=old.header.type,
        )
        # After a gap, or beside the old type's own count, it may be a document of its own.
        of_old_type = [record for record in named if record.header.type == old.header.type]
        last = max(_number(record) for record in of_old_type if record.fingerprint)
        carries_on = last == _number(first) - 1
        # So it may on arrival, where its own earlier revisions can still come.
        doubtful = first.may_have_overtaken or not carries_on
        yield Clash(first, first.layout.type, old, message, doubtful)


def _number(record: Record) -> int:
    return record.revision or 0


def withdrawal_field(document: Document) -> list[str]:
    """The path of the element that withdraws a document, if the format has one."""
    if document.layout.withdrawal is None:
        return []
    return [document.layout.withdrawal]


@history_rule("history.withdrawal", WARNING, withdrawal_field)
def withdrawal(index: Index, format_name: str) -> Clashes:
    """A withdrawal is a later revision of its document."""
    for first, *_ in index.chains(format_name):
        if first.is_withdrawal and first.revision == 1:
            message = tr(
                "revision 1 is a withdrawal; expected the next revision of what it withdraws"
            )
            yield Clash(first, first.layout.withdrawal, None, message)


@history_rule("history.created-ahead", WARNING)
def created_ahead(index: Index, format_name: str) -> Clashes:
    """A document is made before it arrives, give or take five minutes."""
    for record in index.of_format(format_name):
        if record.arrived and record.created - record.arrived > CLOCK_TOLERANCE:
            message = tr(
                "the document claims to be made at {created}, but it arrived at {arrived}",
                created=utc_second(record.created),
                arrived=utc_second(record.arrived),
            )
            yield Clash(record, record.layout.created, None, message)


COUNTING = (reused_id, skipped_revision)
