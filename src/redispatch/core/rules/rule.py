"""What a rule is: one small function with a stable id, a severity and a statement."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from redispatch.core.document import Document, Layout, Node, NotInSchema, Series, Unreadable
from redispatch.core.report import Severity
from redispatch.core.wording import listing
from redispatch.core.xsd.catalogue import version_key

ERROR, WARNING = Severity.ERROR, Severity.WARNING

T = TypeVar("T")
Selector: TypeAlias = Callable[[Document], Iterable[T]]


class Fault(NamedTuple):
    """Neighbouring faults of one rule and `kind` are reported as one run."""

    node: Node
    message: str
    kind: str = ""
    attribute: str | None = None


Faults: TypeAlias = Iterator[Fault]


class RuleStatement(NamedTuple):
    """What users are told about a rule."""

    id: str
    severity: Severity
    text: str


class Rule(NamedTuple, Generic[T]):
    statement: RuleStatement
    check: T
    since: str = "0.0"
    until: str | None = None
    elsewhere: Severity | None = None
    # For a rule that reads no tree, and so cannot notice that an element is gone: their paths.
    reads: Callable[[Document], Iterable[str]] = lambda _: ()

    def versions(
        self, *, since: str = "0.0", until: str | None = None, elsewhere: Severity | None = None
    ) -> "Rule[T]":
        """For these versions, both included. In others it is off, or as severe as `elsewhere`."""
        return self._replace(since=since, until=until, elsewhere=elsewhere)

    def as_warning(self) -> "Rule[T]":
        """For a format whose own source does not state the rule."""
        return self._replace(statement=self.statement._replace(severity=WARNING))

    def in_version(self, version: str | None) -> "Rule[T] | None":
        if version_key(self.since) <= version_key(version) <= version_key(self.until):
            return self
        lowered = self.elsewhere and self.statement._replace(severity=self.elsewhere)
        return self._replace(statement=lowered) if lowered else None


DocumentRule: TypeAlias = Rule[Callable[[Document], Faults]]


def stated_by(check: object, rule_id: str, severity: Severity) -> RuleStatement:
    """A rule's docstring is its statement."""
    return RuleStatement(rule_id, severity, " ".join((check.__doc__ or "").split()))


def rule(
    rule_id: str, severity: Severity, each: Selector[T]
) -> Callable[[Callable[[T, Document], Faults]], DocumentRule]:
    """Make a rule that is applied to each selected item, and to each on its own.

    Where the schema has refused a value that the rule reads, just that item is passed over.
    """

    def apply(check: Callable[[T, Document], Faults], document: Document) -> Faults:
        for item in each(document):
            try:
                yield from check(item, document)
            except Unreadable:
                continue

    return lambda check: Rule(stated_by(check, rule_id, severity), partial(apply, check))


def the_root(document: Document) -> list[Node]:
    return [document.root]


def every_series(document: Document) -> list[Series]:
    return document.series


def series_named(element: str) -> Selector[Series]:
    return lambda document: [series for series in document.series if series.name == element]


def at(*paths: str) -> Selector[Node]:
    return laid_out(lambda _: paths)


def laid_out(paths: Callable[[Layout], Iterable[str]]) -> Selector[Node]:
    """The elements at the paths that the format's layout names."""

    def select(document: Document) -> Iterator[Node]:
        gone = []
        for path in paths(document.layout):
            try:
                yield from document.root.findall(path)
            except NotInSchema as error:  # the other paths still count
                gone.append(error.args[0])
        if gone:
            raise NotInSchema(listing(gone, "or"))

    return select
