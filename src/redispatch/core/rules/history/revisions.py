"""Rules on the revisions of a document as a whole."""

from itertools import groupby, pairwise

from redispatch.core.days import local_range
from redispatch.core.document import Document
from redispatch.core.rules.history.record import Index, Record
from redispatch.core.rules.history.rule import Clash, Clashes, history_rule
from redispatch.core.rules.rule import ERROR, WARNING
from redispatch.core.wording import quote


@history_rule("history.reused-id", ERROR)
def reused_id(index: Index, format_name: str) -> Clashes:
    """One identification and revision of a sender stand for one content."""
    for (name, *_), records in index.documents.items():
        readable = [record for record in records if record.fingerprint and name == format_name]
        for revision, same in groupby(readable, key=lambda record: record.revision):
            first, *others = same
            used = quote(first.header.identification or "")
            used = f"revision {revision} of {used}" if revision else f"the identification {used}"
            for record in others:
                if record.fingerprint != first.fingerprint:
                    message = f"{used} is also in {first.path}, with different content"
                    doubtful = is_for_another_receiver(first, record)
                    yield Clash(record, record.layout.identification, first, message, doubtful)


def is_for_another_receiver(first: Record, record: Record) -> bool:
    """One document to several receivers may well be one document, and one measure is."""

    def content(record: Record) -> object:
        header = tuple(record.layout.header_elements)
        own = {name: text for name, text in record.fields.items() if not name.startswith(header)}
        return own, record.period, [part._replace(place="") for part in record.parts]

    if first.header.receiver.id == record.header.receiver.id:
        return False
    return record.layout.shared_revisions or content(first) == content(record)


def counted_with(index: Index, record: Record) -> list[Record]:
    """The files whose revision numbers belong to the same count."""
    header = record.header
    own = index.named(header.sender.id, header.identification)
    if record.layout.shared_revisions:
        answers = index.named(header.receiver.id, header.identification)
        own = own + [answer for answer in answers if answer.header.receiver.id == header.sender.id]
    return [r for r in own if (r.format, r.header.type) == (record.format, header.type)]


@history_rule("history.skipped-revision", WARNING)
def skipped_revision(index: Index, format_name: str) -> Clashes:
    """Revisions count up from 1 without a gap."""
    for chain in index.chains(format_name):
        known = {r.revision: r for r in counted_with(index, chain[0]) if r.revision}
        for record in chain:
            number = record.revision or 1
            if number == 1 or number - 1 in known:
                continue
            last = max((n for n in known if n < number), default=0)
            gap = f"revision {last + 1} is"
            if last + 2 < number:
                gap = f"revisions {last + 1} to {number - 1} are"
            after = f" follows revision {last} in {known[last].path}" if last else " is the first"
            message = f"revision {number}{after}; {gap} not among the files"
            yield Clash(record, record.layout.revision, known.get(last), message)


@history_rule("history.day-changed", ERROR)
def day_changed(index: Index, format_name: str) -> Clashes:
    """All revisions are for the same delivery day."""
    # An error only where series must be kept: another day would take the place of their values.
    for chain in index.chains(format_name):
        for old, new in pairwise(record for record in chain if record.layout.one_day):
            if old.period and new.period and old.period != new.period:
                found = f"revision {new.revision} is for {local_range(new.period)}"
                earlier = f"revision {old.revision} in {old.path} for {local_range(old.period)}"
                message = f"{found}, {earlier}; another delivery day needs its own identification"
                yield Clash(new, new.layout.period, old, message)


@history_rule("history.type-changed", ERROR)
def type_changed(index: Index, format_name: str) -> Clashes:
    """All revisions have the same type."""
    # Two types may share an identification, so only a count that carries on gives a change away.
    for first, *_ in index.chains(format_name):
        header = first.header
        named = index.named(header.sender.id, header.identification)
        named = [r for r in named if r.fingerprint or r.header.type == header.type]
        number = first.revision or 0
        earlier = [r for r in named if r.format == format_name and (r.revision or 0) < number]
        if earlier and all(record.header.type != header.type for record in earlier):
            old = earlier[-1]
            found = f"revision {first.revision} has type {header.type}"
            message = f"{found}, but revision {old.revision} in {old.path} has {old.header.type}"
            # After a gap, or beside the old type's own count, it may be a document of its own.
            last = max(r.revision or 0 for r in named if r.header.type == old.header.type)
            yield Clash(first, first.layout.type, old, message, doubtful=last != number - 1)


def withdrawal_field(document: Document) -> list[str]:
    return [document.layout.withdrawal] if document.layout.withdrawal else []


@history_rule("history.withdrawal", WARNING, withdrawal_field)
def withdrawal(index: Index, format_name: str) -> Clashes:
    """A withdrawal is a later revision of its document."""
    for first, *_ in index.chains(format_name):
        if first.is_withdrawal and first.revision == 1:
            message = "revision 1 is a withdrawal; expected the next revision of what it withdraws"
            yield Clash(first, first.layout.withdrawal, None, message)


COUNTING = (reused_id, skipped_revision)
