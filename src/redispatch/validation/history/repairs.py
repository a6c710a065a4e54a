"""A file with errors bounces, so the one that puts it right is not at fault for differing."""

from collections import defaultdict
from collections.abc import Mapping
from typing import TypeAlias

from redispatch.messages.report import Severity
from redispatch.rules.history import Clash, HistoryRule, Index, Record, revisions
from redispatch.rules.history.clash import rule_for

Found: TypeAlias = list[tuple[HistoryRule, Clash]]

# A faulty file still uses up its revision number.
_COUNTING = [rule.check for rule in revisions.COUNTING]


def without_repairs(records: list[Record], clashes: Mapping[str, Found]) -> dict[str, Found]:
    """Where a file clashes with a faulty predecessor, it is held against the sound ones."""
    sound: dict[object, list[Record]] = defaultdict(list)
    faulty: dict[object, set[str]] = defaultdict(set)
    result = {}
    for record in sorted(records, key=lambda r: (r.revision or 0, r.header.created or "", r.path)):
        found, line = clashes.get(record.path, []), _line(record)
        doubtful = dict.fromkeys(
            rule
            for rule, clash in found
            if clash.other and clash.other.path in faulty[line]
            if rule.check not in _COUNTING
        )
        if doubtful:
            index = Index([*sound[line], record])
            found = [(rule, clash) for rule, clash in found if rule not in doubtful]
            for rule in doubtful:
                again = rule.check(index, record.format or "")
                found += [(rule, c) for c in again if c.record is record and rule_for(rule, c)]
        result[record.path] = found
        has_errors = any(rule.statement.severity is Severity.ERROR for rule, _ in found)
        if has_errors or not record.report.valid:
            faulty[line].add(record.path)
        else:
            sound[line].append(record)
    return result


def _line(record: Record) -> tuple[str | None, ...]:
    """The files that follow one another: a document's revisions, or all from one sender."""
    identification = record.header.identification if record.revision else None
    return record.format, record.header.sender.id, identification
