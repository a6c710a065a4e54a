"""Every rule, with the formats that it holds for. The command line and the docs list these."""

from typing import NamedTuple

from redispatch.formats.layouts import LAYOUTS
from redispatch.messages.report import Severity
from redispatch.rules.rule import Statement
from redispatch.validation import statements
from redispatch.validation.history.comparison import HISTORY_RULES
from redispatch.validation.rules import rules_for


class ListedRule(NamedTuple):
    id: str
    severity: Severity
    statement: str
    formats: tuple[str, ...]


def list_rules() -> list[ListedRule]:
    """Those of reading and the schema first, then all others by id."""
    formats: dict[Statement, list[str]] = {}
    for name, layout in LAYOUTS.items():
        own = [rule.statement for rule in rules_for(layout)]
        own += [rule.statement for rule in HISTORY_RULES[name]]
        for statement in own:
            formats.setdefault(statement, []).append(name)
    general = (*statements.UNIGNORABLE, statements.SKIPPED)
    return [ListedRule(*statement, tuple(LAYOUTS)) for statement in general] + [
        ListedRule(*statement, tuple(names)) for statement, names in sorted(formats.items())
    ]
