"""Every rule, with the formats that it holds for. The command line and the docs list these."""

from typing import Any, NamedTuple

from redispatch.formats import FOLDERS, history_rules_of, rules_of
from redispatch.messages.report import Severity
from redispatch.rules.rule import Rule, Statement
from redispatch.validation import statements


class ListedRule(NamedTuple):
    id: str
    severity: Severity
    statement: str
    formats: tuple[str, ...]


def list_rules() -> list[ListedRule]:
    """Those of reading and the schema first, then all others by id."""
    formats: dict[Statement, list[str]] = {}
    for name in FOLDERS:
        rules: list[Rule[Any]] = [*rules_of(name), *history_rules_of(name)]
        for rule in rules:
            formats.setdefault(rule.statement, []).append(name)
    general = (*statements.UNIGNORABLE, statements.SKIPPED)
    return [ListedRule(*statement, tuple(FOLDERS)) for statement in general] + [
        ListedRule(*statement, tuple(names)) for statement, names in sorted(formats.items())
    ]
