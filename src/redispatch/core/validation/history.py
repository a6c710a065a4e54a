"""The run of a check over many files that are held against each other."""

import os
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from datetime import UTC, datetime
from functools import partial
from typing import TypeAlias

from redispatch.core import formats
from redispatch.core.days import QUARTER_HOUR
from redispatch.core.folders import PathName, documents_in, expand
from redispatch.core.formats.acknowledgement.history import stands_rejected, verdicts
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.report import Finding, Report, Severity
from redispatch.core.rules.history.frozen_past import first_open, past_changed
from redispatch.core.rules.history.record import Index, Record
from redispatch.core.rules.history.revisions import reused_id, skipped_revision
from redispatch.core.rules.history.rule import Clash, HistoryRule, rule_for
from redispatch.core.rules.rule import RuleStatement
from redispatch.core.validation.findings import MAX_FINDINGS, SKIPPED
from redispatch.core.validation.pipeline import CheckOptions
from redispatch.core.validation.recording import read_for_comparison
from redispatch.core.wording import printable

# JOINED: A file with errors bounces, so the one that puts it right is not at fault for differing.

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


# JOINED: The run of the history rules over a set of files.


def validate_history(
    paths: Iterable[PathName] | PathName,
    *,
    against: Iterable[PathName] | PathName = (),
    schema: PathName | None = None,
    ignore: Collection[str] = (),
    max_size: int = MAX_SIZE,
) -> list[Report]:
    """Check files and folders one by one, and then against each other. One report a file.

    The files and folders in `against` take part in the comparison, but get no report.
    """
    options, files = CheckOptions(schema, ignore, max_size), expand(paths)
    others = [read_for_comparison(path, options) for path in further_files(against, files)]
    return compare_records([read_for_comparison(path, options) for path in files], ignore, others)


def further_files(against: Iterable[PathName] | PathName, files: list[str]) -> list[str]:
    """The documents in `against` that are not among `files`, however the paths are spelt."""
    further = {}
    for path in [against] if isinstance(against, str | os.PathLike) else against:
        for file in documents_in(path) if os.path.isdir(path) else [os.fspath(path)]:
            further[os.path.realpath(file)] = file
    known = set(map(os.path.realpath, files)) if further else set()
    return [file for real, file in further.items() if real not in known]


def compare_records(
    records: list[Record], ignore: Collection[str] = (), others: Iterable[Record] = ()
) -> list[Report]:
    """Each record's report, with what the history rules find among them and the `others`."""
    # Of two files with one revision and one creation time, the one that gets a report is blamed.
    index = Index([*sorted(others, key=_path), *sorted(records, key=_path)])
    clashes = defaultdict(list)
    for format_name in filter(None, {record.format for record in records}):
        for rule, clash in _clashes(index, format_name, ignore):
            clashes[clash.record.path].append((rule, clash))
    found = without_repairs(index, clashes, partial(_against, ignore=ignore))
    return [_extended(_with_gaps(record, ignore), found.get(record.path, [])) for record in records]


def _with_gaps(record: Record, ignore: Collection[str]) -> Report:
    """The record's report, with a finding for each history rule that misses an element."""
    findings = list(record.report.findings)
    for rule_id, gap in record.gaps.items():
        if rule_id not in ignore and SKIPPED.id not in ignore:
            message = f"rule {rule_id} was not applied in full: {gap}"
            findings.append(_finding(SKIPPED, Clash(record, "", None, message)))
    return record.report._replace(findings=findings)


def _path(record: Record) -> str:
    return record.path


def judge(record: Record, earlier: Collection[Record], ignore: Collection[str] = ()) -> Report:
    """The report on a file that has just arrived, held against those that came before it."""
    is_copy = any(r.fingerprint == record.fingerprint and not r.rejected for r in earlier)
    if record.fingerprint is None or is_copy:
        return record.report
    kept = [other.as_rejected() if other.rejected else other for other in earlier]
    return _extended(record.report, _against(record, kept, ignore))


def _against(record: Record, earlier: list[Record], ignore: Collection[str]) -> RuleClashes:
    found = _clashes(Index(earlier, record), record.layout.name, ignore)
    return [(rule, clash) for rule, clash in found if clash.record is record]


def _clashes(
    index: Index, format_name: str, ignore: Collection[str]
) -> Iterator[tuple[HistoryRule, Clash]]:
    for rule in formats.history_rules_of(format_name):
        for clash in () if rule.statement.id in ignore else rule.check(index, format_name):
            if held := rule_for(rule, clash):
                yield held, clash


def _finding(statement: RuleStatement, clash: Clash) -> Finding:
    record, place, other, message, _ = clash
    path = f"/{record.format}/{place}" if place else f"/{record.format}"
    line, other_file = record.lines.get(place or ""), other.path if other else None
    rule, severity, _ = statement
    return Finding(record.path, line, path, rule, severity, printable(message), 1, other_file)


def _extended(report: Report, found: RuleClashes) -> Report:
    more = [_finding(rule.statement, clash) for rule, clash in found]
    findings = sorted(
        report.findings + list(dict.fromkeys(more)), key=lambda f: f.severity is not Severity.ERROR
    )
    omitted = report.omitted + sum(finding.occurrences for finding in findings[MAX_FINDINGS:])
    kept = sorted(findings[:MAX_FINDINGS], key=lambda finding: finding.line or 0)
    return report._replace(findings=kept, omitted=omitted)


# JOINED: Whether and from when a format's past is frozen, as its list of history rules has it.

_ON_THE_HOUR = datetime(2000, 1, 1, tzinfo=UTC)


def freezes_past(format_name: str, version: str | None) -> bool:
    rules = formats.history_rules_of(format_name)
    return any(rule.check is past_changed.check and rule.in_version(version) for rule in rules)


def frozen_until(format_name: str, version: str | None, at: datetime) -> datetime | None:
    """The first quarter hour that a revision arriving `at` may change; None if it may change all.

    >>> at = datetime(2026, 12, 21, 9, 5, tzinfo=UTC)
    >>> print(frozen_until("Kostenblatt", "1.0d", at), frozen_until("Kaskade", "1.0", at))
    2026-12-21 09:15:00+00:00 None
    """
    return (
        first_open(at, _ON_THE_HOUR, QUARTER_HOUR) if freezes_past(format_name, version) else None
    )
