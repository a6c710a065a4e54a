"""Every rule, with the versions that it holds for. The command line and the docs list these."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias

from redispatch.core.formats import format_of, history_rules_of, is_declared, rules_of
from redispatch.core.language import tr, translated
from redispatch.core.report import Severity
from redispatch.core.rules.rule import ERROR, WARNING, RuleStatement
from redispatch.core.validation import findings
from redispatch.core.xsd import catalogue

# A rule's severity by format, and then by version.
Severities: TypeAlias = dict[str, dict[str, Severity]]

# These hold for every format and version.
_GENERAL = (*findings.UNIGNORABLE, findings.SKIPPED)


class _RuleTuple(NamedTuple):
    """The four values that a listed rule unpacks to."""

    id: str
    severity: Severity
    statement: str
    formats: tuple[str, ...]


class ListedRule(_RuleTuple):
    """A rule as users look it up.

    `severity` is the highest that the rule has; `versions` has it by format and version.
    """

    versions: Severities

    def to_dict(self) -> dict[str, Any]:
        """The rule as plain data for JSON."""
        return self._asdict() | {"versions": self.versions}

    def limits(self, format_name: str) -> str:
        """In words, the versions of a format that the rule holds for.

        That is like `warning up to 1.0c, error from 1.1`, and empty if it holds alike in all.
        """
        severities = self.versions[format_name]
        all_versions = [entry.version for entry in catalogue.versions_of(format_name)]
        severity_varies = set(severities.values()) != {self.severity}
        phrases = []
        for severity, group in groupby(all_versions, severities.get):
            if severity is None:
                continue
            versions = list(group)
            words = []
            if severity_varies:
                words.append(str(severity))
            if versions != all_versions:
                words.append(_range_in_words(versions, all_versions))
            phrases.append(" ".join(words))
        return ", ".join(phrases)


def list_rules() -> list[ListedRule]:
    """All rules: those of reading and the schema first, then the others by id."""
    texts: dict[str, str] = {}
    severities: dict[str, Severities] = {}
    for entry in catalogue.all_versions():
        if not is_declared(entry.format):
            continue
        for rule_id, severity, text in _statements(entry.format, entry.version):
            texts[rule_id] = translated(text)
            by_format = severities.setdefault(rule_id, {})
            by_format.setdefault(entry.format, {})[entry.version] = severity
    general_ids = [statement.id for statement in _GENERAL]
    rule_ids = general_ids + sorted(texts.keys() - set(general_ids))
    return [_listed(rule_id, texts[rule_id], severities[rule_id]) for rule_id in rule_ids]


def _statements(format_name: str, version: str) -> Iterator[RuleStatement]:
    """All that is checked in one version of a format."""
    yield from _GENERAL
    for rule in rules_of(format_name, version):
        yield rule.statement
    if use := format_of(format_name).resource_use:
        yield from (rule.statement for rule in use.rules)
    for history_rule in history_rules_of(format_name):
        if in_version := history_rule.in_version(version):
            yield in_version.statement


def _listed(rule_id: str, text: str, severities: Severities) -> ListedRule:
    highest = WARNING
    if any(ERROR in by_version.values() for by_version in severities.values()):
        highest = ERROR
    listed = ListedRule(rule_id, highest, text, tuple(severities))
    listed.versions = severities
    return listed


def _range_in_words(versions: list[str], all_versions: list[str]) -> str:
    """Name versions that follow each other, and are not all that the format has."""
    first, last = versions[0], versions[-1]
    if first == all_versions[0]:
        return tr("up to {version}", version=last)
    if last == all_versions[-1]:
        return tr("from {version}", version=first)
    if first == last:
        return first
    return tr("{first} to {last}", first=first, last=last)
