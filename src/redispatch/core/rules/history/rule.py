"""What a history rule is."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeAlias

from redispatch.core.document import Document
from redispatch.core.report import Severity
from redispatch.core.rules.history.record import Index, Record, whole_number
from redispatch.core.rules.rule import Rule, stated_by


class Clash(NamedTuple):
    """A fault at a child of `record`'s root. The message names `other`'s file.

    It is `doubtful`, and so a warning, where the sources leave room for what was found.
    """

    record: Record
    place: str | None
    other: Record | None
    message: str
    doubtful: bool = False


Clashes: TypeAlias = Iterator[Clash]
HistoryRule: TypeAlias = Rule[Callable[[Index, str], Clashes]]
Reads: TypeAlias = Callable[[Document], Iterable[str]]


def history_rule(
    rule_id: str, severity: Severity, reads: Reads = lambda _: ()
) -> Callable[[Callable[[Index, str], Clashes]], HistoryRule]:
    """Make a rule that gets the index and the name of the format to check.

    `reads` gives the paths of the fields that it looks up by name, beyond the header.
    """
    return lambda check: Rule(stated_by(check, rule_id, severity), check, reads=reads)


def fields(*paths: str) -> Reads:
    return lambda _: paths


def rule_for(rule: HistoryRule, clash: Clash) -> HistoryRule | None:
    """Across a change of version, the rule as the more lenient of the two versions has it."""
    held, other = rule.in_version(clash.record.report.version), clash.other
    if held and other and other.format == clash.record.format:
        held = held.in_version(other.report.version)
    # A rule that could not read all that it needs may be wrong.
    has_gap = any(rule.statement.id in record.gaps for record in (clash.record, other) if record)
    return held.as_warning() if held and (clash.doubtful or has_gap) else held


# JOINED: What ties a file to others, so that a store finds those without reading the rest.
# JOINED:
# JOINED: Stores keep digests of topics, so a topic that files are filed under must stay as it is.

LinkKey: TypeAlias = tuple[str | int | None, ...]
LinkKeys: TypeAlias = Iterator[LinkKey]


class Links(NamedTuple):
    """A format's own topics: those that a file is found under, and those that its rules read."""

    filed: Callable[[Record], LinkKeys] = lambda _: iter(())
    wanted: Callable[[Record], LinkKeys] = lambda _: iter(())


def naming(sender: str | None, identification: str | None, revision: str | None = None) -> LinkKeys:
    """A document, and then one revision of it."""
    if identification is not None:
        yield "document", sender, identification
        if number := whole_number(revision):
            yield "revision", sender, identification, number
