"""What a history rule is, what it finds, and how a store finds the files that it reads."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeAlias

from redispatch.core.document import Document
from redispatch.core.report import Severity
from redispatch.core.rules.history.record import Index, Record, whole_number
from redispatch.core.rules.rule import Rule, stated_by


class Clash(NamedTuple):
    """What a history rule has found: a fault of `record`, mostly against the file of `other`.

    `place` names a child of the root, and is empty for the root itself. A clash is `doubtful`,
    and so a warning, where the sources leave room for what was found.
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
    """The `reads` of a rule that looks up the same fields in every version."""
    return lambda _: paths


def rule_for(rule: HistoryRule, clash: Clash) -> HistoryRule | None:
    """The rule with the severity that it has for this clash, or None if it does not hold there.

    Across a change of version, the more lenient of the two versions counts.
    """
    record, other = clash.record, clash.other
    applied = rule.in_version(record.report.version)
    if applied is None:
        return None
    if other is not None and other.format == record.format:
        applied = applied.in_version(other.report.version)
        if applied is None:
            return None
    # A rule that could not read all that it needs may be wrong.
    has_gap = any(rule.statement.id in side.gaps for side in (record, other) if side)
    if clash.doubtful or has_gap:
        return applied.as_warning()
    return applied


# A key ties a file to others, so that a store finds those without reading the rest.
# Stores keep digests of the keys, so a key that files are filed under must stay as it is.
LinkKey: TypeAlias = tuple[str | int | None, ...]
LinkKeys: TypeAlias = Iterator[LinkKey]


class Links(NamedTuple):
    """A format's own keys: those that a file is filed under, and those of the files it needs."""

    filed: Callable[[Record], LinkKeys] = lambda _: iter(())
    wanted: Callable[[Record], LinkKeys] = lambda _: iter(())


def naming(sender: str | None, identification: str | None, revision: str | None = None) -> LinkKeys:
    """The key of a sender's document, and that of one revision of it."""
    if identification is None:
        return
    yield "document", sender, identification
    number = whole_number(revision)
    if number:
        yield "revision", sender, identification, number
