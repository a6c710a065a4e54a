"""Gathers faults into a bounded list of findings, with one finding for a run of the same fault."""

import re

from lxml import etree

from redispatch.core.reading.parsing import Parsed, line_numbers, local_name
from redispatch.core.reading.sources import Cause
from redispatch.core.report import Finding, Severity
from redispatch.core.rules.rule import ERROR, WARNING, Fault, RuleStatement
from redispatch.core.wording import printable

MAX_FINDINGS = 200
SHORTEST_RUN = 3


class _Run:
    """Faults of one kind in one series, or in series that follow each other."""

    def __init__(self, statement: RuleStatement, fault: Fault, block: int) -> None:
        self.statement = statement
        self.first = [fault]
        self.last = fault
        self.block = block
        self.length = 1

    def extend(self, fault: Fault, block: int) -> None:
        self.last, self.block = fault, block
        self.length += 1
        if self.length < SHORTEST_RUN:
            self.first.append(fault)


class Collector:
    def __init__(self, name: str, parsed: Parsed) -> None:
        self._name = name
        self._parsed = parsed
        self._runs: dict[Severity, list[_Run]] = {Severity.ERROR: [], Severity.WARNING: []}
        self._open: dict[tuple[str, str, str | None, str], _Run] = {}
        self._blocks: dict[etree._Element, int] | None = None
        self._omitted = 0

    def add(self, statement: RuleStatement, fault: Fault) -> None:
        key = (statement.id, fault.node.declaration.path, fault.attribute, fault.kind)
        block, run = self._block(fault.node.element), self._open.get(key)
        runs = self._runs[statement.severity]
        if run and 0 <= block - run.block <= 1:
            run.extend(fault, block)
        elif len(runs) < MAX_FINDINGS:
            self._open[key] = _Run(statement, fault, block)
            runs.append(self._open[key])
        else:
            self._omitted += 1

    def finish(self) -> tuple[list[Finding], int]:
        """The findings by line and the number of faults left out. Errors are kept first."""
        entries = [
            (run, fault, run.length if run.length >= SHORTEST_RUN else 1)
            for runs in self._runs.values()
            for run in runs
            for fault in (run.first[:1] if run.length >= SHORTEST_RUN else run.first)
        ]
        omitted = self._omitted + sum(length for _, _, length in entries[MAX_FINDINGS:])
        entries = entries[:MAX_FINDINGS]
        elements = {f.node.element for run, fault, _ in entries for f in (fault, run.last)}
        lines = line_numbers(self._parsed, elements)
        findings = []
        for run, fault, length in entries:
            message = printable(fault.message)
            if length > 1:
                last_line = lines[run.last.node.element]
                message += f" (and {length - 1} more like it, up to line {last_line})"
            rule, severity, _ = run.statement
            line = lines[fault.node.element]
            path = element_path(fault.node.element, fault.attribute)
            findings.append(Finding(self._name, line, path, rule, severity, message, length))
        return sorted(findings, key=lambda finding: finding.line or 0), omitted

    def _block(self, element: etree._Element) -> int:
        """The number of the root's child that holds the element."""
        if self._blocks is None:
            self._blocks = {child: index for index, child in enumerate(self._parsed.root)}
        ancestor: etree._Element | None = element
        while ancestor is not None and ancestor not in self._blocks:
            ancestor = ancestor.getparent()
        return -1 if ancestor is None else self._blocks[ancestor]


def element_path(element: etree._Element, attribute: str | None = None) -> str:
    """Like `/Kostenblatt/CostTimeSeries[2]/Period`, with no namespaces."""
    tree = element.getroottree()
    below = re.sub(r"\{[^}]*\}", "", tree.getelementpath(element))
    path = f"/{local_name(tree.getroot())}" + ("" if below == "." else f"/{below}")
    return printable(f"{path}/@{attribute}" if attribute else path)


# JOINED: The findings that come from reading and from the schema. None of them can be ignored.

REFUSALS = {
    cause: RuleStatement(cause.value, ERROR, text)
    for cause, text in {
        Cause.EMPTY: "The file is not empty.",
        Cause.GZIP: "Gzip data is complete and undamaged.",
        Cause.LIMIT: "The file keeps to the limits on size and nesting.",
        Cause.ENCODING: "The file is written in the encoding that it declares.",
        Cause.ENTITIES: "The file declares no entities.",
        Cause.SYNTAX: "The file is well-formed XML, and complete.",
    }.items()
}
UNREADABLE = RuleStatement("input.unreadable", ERROR, "The path can be read.")
WRONG_TYPE = RuleStatement("input.type", ERROR, "Each field of a dataclass holds its own type.")
UNKNOWN_FORMAT = RuleStatement(
    "format.unknown", ERROR, "The root element is that of a known format."
)
UNKNOWN_VERSION = RuleStatement(
    "version.unknown", ERROR, "The version that the file names is known."
)
NAMESPACE = RuleStatement("schema.namespace", ERROR, "Elements are in the format's namespace.")
UNEXPECTED = RuleStatement("schema.unexpected", ERROR, "Nothing appears that the schema lacks.")
MISSING = RuleStatement("schema.missing", ERROR, "Required elements and attributes are there.")
COUNT = RuleStatement("schema.count", ERROR, "An element appears as often as the schema allows.")
ORDER = RuleStatement("schema.order", ERROR, "Elements stand in the schema's order.")
VALUE = RuleStatement("schema.value", ERROR, "A value has its type, limits and one of its codes.")
OTHER = RuleStatement("schema.other", ERROR, "The schema refuses nothing else.")

UNIGNORABLE = (
    *REFUSALS.values(),
    UNREADABLE,
    WRONG_TYPE,
    UNKNOWN_FORMAT,
    UNKNOWN_VERSION,
    NAMESPACE,
    UNEXPECTED,
    MISSING,
    COUNT,
    ORDER,
    VALUE,
    OTHER,
)
SKIPPED = RuleStatement(
    "rule.skipped", WARNING, "The schema has every element that the rules read."
)
