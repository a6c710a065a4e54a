"""Gathers the faults of a file into a list of findings that a person can read.

The same fault at 96 points becomes one finding, "(and 95 more like it, up to line 120)". The list
has a limit, beyond which faults are only counted.
"""

import re
from typing import NamedTuple

from lxml import etree

from redispatch.core.language import tr
from redispatch.core.reading.parsing import Parsed, line_numbers, local_name
from redispatch.core.report import Finding, Severity
from redispatch.core.rules.rule import Fault, RuleStatement
from redispatch.core.wording import printable

MAX_FINDINGS = 200
# Fewer like faults than this are listed one by one.
_SHORTEST_RUN = 3


class _FaultRun:
    """Like faults in one child of the root, such as a series, or in children in a row."""

    def __init__(self, statement: RuleStatement, fault: Fault, child_number: int) -> None:
        self.statement = statement
        self.first_faults = [fault]
        self.last_fault = fault
        self.last_child_number = child_number
        self.length = 1

    def extend(self, fault: Fault, child_number: int) -> None:
        self.last_fault = fault
        self.last_child_number = child_number
        self.length += 1
        if self.length < _SHORTEST_RUN:
            self.first_faults.append(fault)


class _ListedFault(NamedTuple):
    """A fault that gets a finding, and stands for so many `occurrences` in its run."""

    fault: Fault
    run: _FaultRun
    occurrences: int


class Collector:
    """Takes the faults of one file one by one, and gives its findings at the end."""

    def __init__(self, name: str, parsed: Parsed) -> None:
        self._name = name
        self._parsed = parsed
        # Errors stand first, so that warnings never crowd them out.
        self._runs: dict[Severity, list[_FaultRun]] = {Severity.ERROR: [], Severity.WARNING: []}
        self._latest_runs: dict[tuple[str, str, str | None, str], _FaultRun] = {}
        self._child_numbers: dict[etree._Element, int] | None = None
        self._omitted = 0

    def add(self, statement: RuleStatement, fault: Fault) -> None:
        """Add a fault to the run of like faults that it follows, or begin a run with it."""
        likeness = (statement.id, fault.node.declaration.path, fault.attribute, fault.kind)
        child_number = self._child_number(fault.node.element)
        run = self._latest_runs.get(likeness)
        runs = self._runs[statement.severity]
        if run and 0 <= child_number - run.last_child_number <= 1:
            run.extend(fault, child_number)
        elif len(runs) < MAX_FINDINGS:
            run = _FaultRun(statement, fault, child_number)
            self._latest_runs[likeness] = run
            runs.append(run)
        else:
            self._omitted += 1

    def finish(self) -> tuple[list[Finding], int]:
        """The findings in the order of their lines, and the number of faults left out."""
        listed = self._listed_faults()
        kept = listed[:MAX_FINDINGS]
        omitted = self._omitted + sum(entry.occurrences for entry in listed[MAX_FINDINGS:])
        elements = set()
        for fault, run, _ in kept:
            elements |= {fault.node.element, run.last_fault.node.element}
        lines = line_numbers(self._parsed, elements)

        findings = []
        for fault, run, occurrences in kept:
            message = printable(fault.message)
            if occurrences > 1:
                last_line = lines[run.last_fault.node.element]
                # `Finding.without_lines` cuts this off at its last comma.
                message += " " + tr(
                    "(and {count} more like it, up to line {line})",
                    count=occurrences - 1,
                    line=last_line,
                )
            rule_id, severity, _ = run.statement
            line = lines[fault.node.element]
            path = _path_of(fault)
            findings.append(
                Finding(self._name, line, path, rule_id, severity, message, occurrences)
            )
        return sorted(findings, key=lambda finding: finding.line or 0), omitted

    def _listed_faults(self) -> list[_ListedFault]:
        listed = []
        for runs in self._runs.values():
            for run in runs:
                if run.length >= _SHORTEST_RUN:
                    listed.append(_ListedFault(run.first_faults[0], run, run.length))
                else:
                    listed += [_ListedFault(fault, run, 1) for fault in run.first_faults]
        return listed

    def _child_number(self, element: etree._Element) -> int:
        """The number of the root's child that holds the element; -1 for the root itself."""
        if self._child_numbers is None:
            self._child_numbers = {child: number for number, child in enumerate(self._parsed.root)}
        ancestor: etree._Element | None = element
        while ancestor is not None:
            if ancestor in self._child_numbers:
                return self._child_numbers[ancestor]
            ancestor = ancestor.getparent()
        return -1


def _path_of(fault: Fault) -> str:
    """Where a fault is, like `/Kostenblatt/CostTimeSeries[2]/Period`, with no namespaces."""
    element = fault.node.element
    tree = element.getroottree()
    path = f"/{local_name(tree.getroot())}"
    below_root = re.sub(r"\{[^}]*\}", "", tree.getelementpath(element))
    if below_root != ".":
        path += f"/{below_root}"
    if fault.attribute:
        path += f"/@{fault.attribute}"
    return printable(path)
