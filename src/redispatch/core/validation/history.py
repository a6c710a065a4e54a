"""The check of several files against each other.

Each file is first checked alone, and kept as a record. The history rules then compare the records,
and their clashes join the findings in each file's report. `validate_history` does so for a set of
files, and `judge` for one that arrives after the others.
"""

import os
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import UTC, datetime
from typing import TYPE_CHECKING, NamedTuple

from redispatch.core import formats
from redispatch.core.days import QUARTER_HOUR
from redispatch.core.folders import PathName, documents_in, expand
from redispatch.core.formats.acknowledgement.history import stands_rejected, verdicts
from redispatch.core.language import tr
from redispatch.core.reading.sources import MAX_SIZE
from redispatch.core.report import Finding, Report, Severity
from redispatch.core.rules.history.frozen_past import first_open, past_changed
from redispatch.core.rules.history.record import Index, Record
from redispatch.core.rules.history.revisions import reused_id, skipped_revision
from redispatch.core.rules.history.rule import Clash, HistoryRule, rule_for
from redispatch.core.rules.rule import RuleStatement
from redispatch.core.validation.collector import MAX_FINDINGS
from redispatch.core.validation.findings import SKIPPED
from redispatch.core.validation.pipeline import CheckOptions, loaded
from redispatch.core.validation.recording import read_for_comparison
from redispatch.core.wording import printable

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterDataLike

# Any full hour will do, to count quarter hours from.
_ON_THE_HOUR = datetime(2000, 1, 1, tzinfo=UTC)


class _Breach(NamedTuple):
    """A clash and the rule that it breaks, which has the severity that is due in this case."""

    rule: HistoryRule
    clash: Clash


def validate_history(
    paths: Iterable[PathName] | PathName,
    *,
    against: Iterable[PathName] | PathName = (),
    schema: PathName | None = None,
    ignore: Collection[str] = (),
    max_size: int = MAX_SIZE,
    master_data: "MasterDataLike | None" = None,
) -> list[Report]:
    """Check files and folders one by one, and then against each other. One report a file.

    The files and folders in `against` take part in the comparison, but get no report.
    The other arguments are those of `validate`.
    """
    options = CheckOptions(schema=schema, ignore=ignore, max_size=max_size)
    own_options = options._replace(master_data=loaded(master_data))
    files = expand(paths)
    others = [read_for_comparison(path, options) for path in further_files(against, files)]
    records = [read_for_comparison(path, own_options) for path in files]
    return compare_records(records, ignore, others)


def further_files(against: Iterable[PathName] | PathName, files: list[str]) -> list[str]:
    """The documents in `against` that are not among `files`, however the paths are spelt."""
    if isinstance(against, str | os.PathLike):
        against = [against]
    by_real_path = {}
    for path in against:
        if os.path.isdir(path):
            for file in documents_in(path):
                by_real_path[os.path.realpath(file)] = file
        else:
            by_real_path[os.path.realpath(path)] = os.fspath(path)
    if not by_real_path:
        return []
    known = {os.path.realpath(file) for file in files}
    return [file for real_path, file in by_real_path.items() if real_path not in known]


def compare_records(
    records: list[Record], ignore: Collection[str] = (), others: Iterable[Record] = ()
) -> list[Report]:
    """Each record's report, with what the history rules find among them and the `others`."""
    # Of two files with one revision and one creation time, the second is blamed. That should be
    # the one that gets a report.
    index = Index(_sorted_by_path(others) + _sorted_by_path(records))
    by_path = defaultdict(list)
    for format_name in {record.format for record in records if record.format}:
        for breach in _breaches(index, format_name, ignore):
            by_path[breach.clash.record.path].append(breach)
    remaining = _excuse_repairs(index, by_path, ignore)
    reports = []
    for record in records:
        report = _report_with_gaps(record, ignore)
        reports.append(_with_breaches(report, remaining.get(record.path, [])))
    return reports


def judge(record: Record, earlier: Collection[Record], ignore: Collection[str] = ()) -> Report:
    """The report on a file that has just arrived, held against those that came before it."""
    if record.fingerprint is None:
        return record.report
    processed = []
    for other in earlier:
        if other.rejected:
            processed.append(other.as_rejected())
        elif other.fingerprint == record.fingerprint:
            return record.report  # a further copy of an accepted file changes nothing
        else:
            processed.append(other)
    return _with_breaches(record.report, _breaches_of(record, processed, ignore))


def _sorted_by_path(records: Iterable[Record]) -> list[Record]:
    return sorted(records, key=lambda record: record.path)


def _breaches(index: Index, format_name: str, ignore: Collection[str]) -> Iterator[_Breach]:
    """Apply the history rules of one format."""
    for rule in formats.history_rules_of(format_name):
        if rule.statement.id in ignore:
            continue
        for clash in rule.check(index, format_name):
            if broken_rule := rule_for(rule, clash):
                yield _Breach(broken_rule, clash)


def _breaches_of(record: Record, earlier: list[Record], ignore: Collection[str]) -> list[_Breach]:
    """What one file is to blame for, if it comes after the `earlier` ones."""
    breaches = _breaches(Index(earlier, newcomer=record), record.layout.name, ignore)
    return [breach for breach in breaches if breach.clash.record is record]


def _excuse_repairs(
    index: Index, by_path: Mapping[str, list[_Breach]], ignore: Collection[str]
) -> dict[str, list[_Breach]]:
    """The breaches by path, without those of files that only put a faulty one right.

    A file with errors bounces, so the next one is not at fault for differing from it. If revision
    2 changes the past and revision 3 is like revision 1 again, only revision 2 is blamed.
    """
    sound_records: dict[object, list[Record]] = defaultdict(list)
    faulty_paths: dict[object, set[str]] = defaultdict(set)
    acks = verdicts(index.records)
    remaining = {}
    for record in index.records:
        thread = _thread_of(record)
        breaches = _recheck(
            record,
            by_path.get(record.path, []),
            faulty_paths[thread],
            sound_records[thread],
            ignore,
        )
        remaining[record.path] = breaches
        breaks_history = any(rule.statement.severity is Severity.ERROR for rule, _ in breaches)
        has_errors = breaks_history or not record.report.valid
        if has_errors or stands_rejected(acks[record.path]):
            faulty_paths[thread].add(record.path)
        else:
            sound_records[thread].append(record)
    return remaining


def _thread_of(record: Record) -> tuple[str | None, ...]:
    """A key for files that follow one another: a document's revisions, or all from one sender."""
    if record.revision:
        return record.format, record.header.sender.id, record.header.identification
    return record.format, record.header.sender.id, None


def _recheck(
    record: Record,
    breaches: list[_Breach],
    faulty_paths: set[str],
    sound_records: list[Record],
    ignore: Collection[str],
) -> list[_Breach]:
    """Where a file clashes with a faulty predecessor, hold it against the sound ones instead."""
    # A rule comes in several severities, so it is known by its function.
    with_faulty = []
    for breach in breaches:
        other = breach.clash.other
        if other and other.path in faulty_paths:
            with_faulty.append(breach)
    # A faulty file still uses up its revision number, so gaps in the count stay as they are.
    repeated_checks = {rule.check for rule, _ in with_faulty} - {skipped_revision.check}
    if not repeated_checks:
        return breaches

    # A file with the number of a faulty one has not been held against anything else yet.
    takes_faulty_number = reused_id.check in repeated_checks
    with_sound = []
    for breach in _breaches_of(record, sound_records, ignore):
        if breach.rule.check is skipped_revision.check:
            continue
        if takes_faulty_number or breach.rule.check in repeated_checks:
            with_sound.append(breach)
    repeated_checks |= {rule.check for rule, _ in with_sound}

    remaining = [breach for breach in breaches if breach.rule.check not in repeated_checks]
    remaining += with_sound
    takes_sound_number = any(rule.check is reused_id.check for rule, _ in with_sound)
    if not takes_sound_number:
        for rule, clash in with_faulty:
            if rule.check is reused_id.check:
                remaining.append(_Breach(rule.as_warning(), clash))
    return remaining


def _report_with_gaps(record: Record, ignore: Collection[str]) -> Report:
    """The record's report, with a finding for each history rule that misses an element."""
    findings = list(record.report.findings)
    for rule_id, gap in record.gaps.items():
        if rule_id not in ignore and SKIPPED.id not in ignore:
            message = tr("rule {rule} was not applied in full: {cause}", rule=rule_id, cause=gap)
            findings.append(_finding(SKIPPED, Clash(record, "", None, message)))
    return record.report._replace(findings=findings)


def _with_breaches(report: Report, breaches: list[_Breach]) -> Report:
    """The report with a finding for each breach. If they are too many, errors are kept first."""
    distinct = dict.fromkeys(_finding(rule.statement, clash) for rule, clash in breaches)
    findings = [*report.findings, *distinct]
    findings.sort(key=lambda finding: finding.severity is not Severity.ERROR)
    omitted = report.omitted + sum(finding.occurrences for finding in findings[MAX_FINDINGS:])
    kept = sorted(findings[:MAX_FINDINGS], key=lambda finding: finding.line or 0)
    return report._replace(findings=kept, omitted=omitted)


def _finding(statement: RuleStatement, clash: Clash) -> Finding:
    record = clash.record
    path = f"/{record.format}"
    if clash.place:
        path += f"/{clash.place}"
    line = record.lines.get(clash.place or "")
    other_file = clash.other.path if clash.other else None
    message = printable(clash.message)
    return Finding(
        record.path, line, path, statement.id, statement.severity, message, 1, other_file
    )


def freezes_past(format_name: str, version: str | None) -> bool:
    """Whether a revision in this format and version has to keep the values of the past."""
    rules = formats.history_rules_of(format_name)
    return any(rule.check is past_changed.check and rule.in_version(version) for rule in rules)


def frozen_until(format_name: str, version: str | None, at: datetime) -> datetime | None:
    """The first quarter hour that a revision arriving `at` may change; None if it may change all.

    >>> at = datetime(2026, 12, 21, 9, 5, tzinfo=UTC)
    >>> print(frozen_until("Kostenblatt", "1.0d", at), frozen_until("Kaskade", "1.0", at))
    2026-12-21 09:15:00+00:00 None
    """
    if not freezes_past(format_name, version):
        return None
    return first_open(at, _ON_THE_HOUR, QUARTER_HOUR)
