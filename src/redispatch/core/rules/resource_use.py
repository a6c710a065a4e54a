"""Brings a series together with the master data of the resources that it names.

Each format declares its `ResourceUse`. From that, `faults_against` makes a `Subject` of each
series, and hands it to the rules in `master_data.py`.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from redispatch.core.days import Span, next_quarter_hour
from redispatch.core.document import Document, Node, Series, Unreadable
from redispatch.core.rules.rule import Fault, Faults, Rule, RuleStatement

if TYPE_CHECKING:
    from redispatch.core.resources.register import Register, Resource, ResourceState


class Flow(Enum):
    """Which rated power bounds the values of a series."""

    PRODUCTION = auto()
    CONSUMPTION = auto()
    # One of the two, and the document does not say which.
    EITHER = auto()
    # A change, which can lead from full consumption to full production.
    CHANGE = auto()


class Instruction(Enum):
    """What a call-off tells the resource's provider."""

    DELTA = auto()
    SETPOINT = auto()


class ResourceUse(NamedTuple):
    """How the series of a format speak of a resource, and which rules on master data hold there."""

    rules: "tuple[MasterDataRule, ...]"
    # The fields of a series that name resources. The values are those of the first that is there.
    resources: tuple[str, ...] = ("ResourceObject",)
    area: str = "ConnectingArea"
    # Whether a series is about a resource at all.
    selects: Callable[[Series], bool] = lambda _: True
    # None where the values are no power of the resource.
    flow: Callable[[Series, Document], Flow | None] = lambda _series, _document: None
    # None where the series is no order to the resource's provider.
    instruction: Callable[[Series, Document], Instruction | None] = lambda _series, _document: None
    # The ResourceProvider may be the resource's grid operator too.
    operator_provides: bool = False
    # A revision cannot mend the quarter hours that have begun.
    past_is_fixed: bool = False


class Mention(NamedTuple):
    """A field that names a resource, and what the resource is during the series."""

    node: Node
    code: str
    states: "list[ResourceState]"


class Subject(NamedTuple):
    """A series together with the master data of the resources that it names."""

    series: Series
    document: Document
    use: ResourceUse
    register: "Register"
    span: Span
    mentions: list[Mention]
    # The code and the states of the resource whose values these are.
    code: str
    states: "list[ResourceState]"


class TimedValue(NamedTuple):
    """The value of a point, with the time for which it holds."""

    node: Node
    span: Span
    value: Decimal
    has_reason: bool


MasterDataRule: TypeAlias = Rule[Callable[[Subject], Faults]]


def faults_against(
    register: "Register", document: Document, use: ResourceUse, rules: list[MasterDataRule]
) -> Iterator[tuple[RuleStatement, Fault]]:
    """What these rules find in a document that its schema has taken."""
    for series in document.series:
        # A time that cannot be read has a finding of its own.
        with suppress(Unreadable):
            subject = _subject(series, document, use, register)
            if subject is None:
                continue
            found = [(rule.statement, fault) for rule in rules for fault in rule.check(subject)]
            if found and not _is_taken_back(subject):
                yield from found


def _subject(
    series: Series, document: Document, use: ResourceUse, register: "Register"
) -> Subject | None:
    if not use.selects(series):
        return None
    span = document.uniform_span or series.span
    if span.start >= span.end:
        return None
    mentions = []
    for path in use.resources:
        if node := series.find(path):
            code = node.code
            mentions.append(Mention(node, code, register.states(code, span)))
    if not mentions:
        return None
    _, code, states = mentions[0]
    return Subject(series, document, use, register, span, mentions, code, states)


def _is_revision(document: Document) -> bool:
    revision = document.root.value_at(document.layout.revision)
    return revision is not None and Decimal(revision) > 1


def _is_taken_back(subject: Subject) -> bool:
    """Whether a revision has zeroed the series, which is the only way to undo a wrong one."""
    if not _is_revision(subject.document):
        return False
    points = _points(subject.series)
    idle = [0, *subject.series.idle_numbers(subject.document.root)]
    still_open = _still_open(points, subject.document) or points
    return all(point.value in idle and not point.has_reason for point in still_open)


def _points(series: Series) -> list[TimedValue]:
    points = []
    reason = series.layout.reason
    for node, block in zip(series.points(), series.curve().blocks(), strict=True):
        if block.start:
            span = Span(block.start, block.end)
            has_reason = reason is not None and node.has(reason)
            points.append(
                TimedValue(node[series.layout.value], span, Decimal(block.value), has_reason)
            )
    return points


def _still_open(points: list[TimedValue], document: Document) -> list[TimedValue]:
    first_open = next_quarter_hour(document.created)
    return [point for point in points if point.span.end > first_open]


def meant_values(subject: Subject) -> Iterator[tuple[TimedValue, "list[Resource]"]]:
    """Each point that states a value which its sender can mend, with the data of its time."""
    points = _points(subject.series)
    if subject.use.past_is_fixed and _is_revision(subject.document):
        points = _still_open(points, subject.document)
    idle = subject.series.idle_numbers(subject.document.root)
    for point in points:
        if point.has_reason or point.value not in idle:
            states = subject.register.states(subject.code, point.span)
            if states:
                yield point, [state.resource for state in states]
