"""A file with errors bounces, so the one that puts it right is not at fault for differing."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import TypeAlias

from redispatch.core.formats.acknowledgement.verdicts import stands_rejected, verdicts
from redispatch.core.report import Severity
from redispatch.core.rules.history.clash import Clash, HistoryRule
from redispatch.core.rules.history.index import Index
from redispatch.core.rules.history.record import Record
from redispatch.core.rules.history.revisions import reused_id, skipped_revision

RuleClashes: TypeAlias = list[tuple[HistoryRule, Clash]]


def without_repairs(
    index: Index,
    clashes: Mapping[str, RuleClashes],
    check: Callable[[Record, list[Record]], RuleClashes],
) -> dict[str, RuleClashes]:
    """Where a file clashes with a faulty predecessor, `check` holds it against the sound ones."""
    sound: dict[object, list[Record]] = defaultdict(list)
    faulty: dict[object, set[str]] = defaultdict(set)
    result, acks = {}, verdicts(index.records)
    for record in index.records:
        found, line = clashes.get(record.path, []), _line(record)
        repairing = [(rule, c) for rule, c in found if c.other and c.other.path in faulty[line]]
        if suspect := {rule.check for rule, _ in repairing} - {skipped_revision.check}:
            # Under the number of a faulty file, this one has not been held against anything yet.
            is_reuse = reused_id.check in suspect
            again = [
                pair for pair in check(record, sound[line]) if is_reuse or pair[0].check in suspect
            ]
            again = [pair for pair in again if pair[0].check is not skipped_revision.check]
            suspect |= {rule.check for rule, _ in again}
            found = [pair for pair in found if pair[0].check not in suspect] + again
            if not any(rule.check is reused_id.check for rule, _ in again):
                found += [(r.as_warning(), c) for r, c in repairing if r.check is reused_id.check]
        result[record.path] = found
        has_errors = any(rule.statement.severity is Severity.ERROR for rule, _ in found)
        if has_errors or not record.report.valid or stands_rejected(acks[record.path]):
            faulty[line].add(record.path)
        else:
            sound[line].append(record)
    return result


def _line(record: Record) -> tuple[str | None, ...]:
    """The files that follow one another: a document's revisions, or all from one sender."""
    identification = record.header.identification if record.revision else None
    return record.format, record.header.sender.id, identification
