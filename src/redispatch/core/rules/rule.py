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
    """What a rule has found at one element.

    Neighbouring faults of one rule and `kind` are reported as one run.
    """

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
    """A check, with what users are told about it and the versions that it holds for."""

    statement: RuleStatement
    check: T
    since: str = "0.0"
    until: str | None = None
    elsewhere: Severity | None = None
    # For a rule that reads no tree, and so cannot notice that an element is gone: their paths.
    reads: Callable[[Document], Iterable[str]] = lambda _: ()
    warns_later: bool = False

    def versions(
        self, *, since: str = "0.0", until: str | None = None, elsewhere: Severity | None = None
    ) -> "Rule[T]":
        """This rule for a range of versions, both ends included.

        In the other versions it is off, or as severe as `elsewhere`.
        """
        return self._replace(since=since, until=until, elsewhere=elsewhere)

    def carried_over(self) -> "Rule[T]":
        """This rule, and as a warning in the versions after its last.

        Later schemas are silent on some rules, which probably moved to the Anwendungstabelle.
        """
        return self._replace(warns_later=True)

    def as_warning(self) -> "Rule[T]":
        """This rule as a warning, for a format whose own source does not state it."""
        return self._replace(statement=self.statement._replace(severity=WARNING))

    def in_version(self, version: str | None) -> "Rule[T] | None":
        """This rule with the severity that it has in a version, or None if it is off there."""
        if version_key(self.since) <= version_key(version) <= version_key(self.until):
            return self
        if self.warns_later and version_key(version) > version_key(self.until):
            return self.as_warning()
        if self.elsewhere is None:
            return None
        return self._replace(statement=self.statement._replace(severity=self.elsewhere))


DocumentRule: TypeAlias = Rule[Callable[[Document], Faults]]


def stated_by(check: object, rule_id: str, severity: Severity) -> RuleStatement:
    """The statement of a rule, whose text is the docstring of its function."""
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
    """Select the root, for a rule that looks at the document once."""
    return [document.root]


def every_series(document: Document) -> list[Series]:
    """Select each series."""
    return document.series


def series_named(element: str) -> Selector[Series]:
    """Select the series of one kind, in a format that has several."""
    return lambda document: [series for series in document.series if series.name == element]


def at(*paths: str) -> Selector[Node]:
    """Select the elements at these paths below the root."""
    return laid_out(lambda _: paths)


def laid_out(paths: Callable[[Layout], Iterable[str]]) -> Selector[Node]:
    """Select the elements at the paths that the format's layout names."""

    def select(document: Document) -> Iterator[Node]:
        not_in_schema = []
        for path in paths(document.layout):
            try:
                yield from document.root.findall(path)
            except NotInSchema as error:  # the other paths still count
                not_in_schema.append(error.args[0])
        if not_in_schema:
            raise NotInSchema(listing(not_in_schema, "or"))

    return select
