"""Every rule, with the versions that it holds for. The command line and the docs list these."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from redispatch.core.formats import history_rules_of, is_declared, rules_of
from redispatch.core.report import Severity
from redispatch.core.rules.rule import ERROR, WARNING, RuleStatement
from redispatch.core.validation import findings
from redispatch.core.xsd import catalogue


class _Row(NamedTuple):
    id: str
    severity: Severity
    statement: str
    formats: tuple[str, ...]


class ListedRule(_Row):
    """`severity` is the highest that the rule has; `versions` has it by format and version."""

    versions: dict[str, dict[str, Severity]]

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"versions": self.versions}

    def limits(self, format_name: str) -> str:
        """Like `warning up to 1.0c, error from 1.1`; empty if it holds alike in all versions."""
        known = [entry.version for entry in catalogue.versions_of(format_name)]
        is_mixed = set(self.versions[format_name].values()) != {self.severity}
        phrases = []
        for severity, group in groupby(known, self.versions[format_name].get):
            first, last = (run := list(group))[0], run[-1]
            span = first if first == last else f"{first} to {last}"
            if (first == known[0]) != (last == known[-1]):
                span = f"up to {last}" if first == known[0] else f"from {first}"
            words = [str(severity)] * is_mixed + [span] * (run != known)
            phrases += [" ".join(words)] if severity else []
        return ", ".join(phrases)


def list_rules() -> list[ListedRule]:
    """Those of reading and the schema first, then all others by id."""
    general = [*findings.UNIGNORABLE, findings.SKIPPED]
    texts: dict[str, str] = {}
    versions: dict[str, dict[str, dict[str, Severity]]] = {}
    for entry in (entry for entry in catalogue.all_versions() if is_declared(entry.format)):
        for rule_id, severity, text in (*general, *_statements(entry.format, entry.version)):
            texts[rule_id] = text
            versions.setdefault(rule_id, {}).setdefault(entry.format, {})[entry.version] = severity
    first = [statement.id for statement in general]
    ids = first + sorted(texts.keys() - set(first))
    return [_listed(rule_id, texts[rule_id], versions[rule_id]) for rule_id in ids]


def _statements(format_name: str, version: str) -> Iterator[RuleStatement]:
    yield from (rule.statement for rule in rules_of(format_name, version))
    for rule in history_rules_of(format_name):
        if held := rule.in_version(version):
            yield held.statement


def _listed(rule_id: str, text: str, versions: dict[str, dict[str, Severity]]) -> ListedRule:
    is_error = any(ERROR in own.values() for own in versions.values())
    listed = ListedRule(rule_id, ERROR if is_error else WARNING, text, tuple(versions))
    listed.versions = versions
    return listed
