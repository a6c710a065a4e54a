"""What a history rule is."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from redispatch.messages.report import Severity
from redispatch.rules.history.index import Index
from redispatch.rules.history.record import Record
from redispatch.rules.rule import Rule, Statement


class Clash(NamedTuple):
    """A fault at a child of `record`'s root. The message names `other`'s file."""

    record: Record
    place: str | None
    other: Record | None
    message: str


Clashes: TypeAlias = Iterator[Clash]
HistoryRule: TypeAlias = Rule[Callable[[Index, str], Clashes]]


def history_rule(
    rule_id: str, severity: Severity, text: str
) -> Callable[[Callable[[Index, str], Clashes]], HistoryRule]:
    """Make a rule that gets the index and the name of the format to check."""
    return lambda check: Rule(Statement(rule_id, severity, text), check)
