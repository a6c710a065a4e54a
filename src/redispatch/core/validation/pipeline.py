"""The steps of a check, in order, and `validate`, which runs them."""

import os
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import Any, ClassVar, NamedTuple, Protocol, TypeAlias

from lxml import etree

from redispatch.core import formats
from redispatch.core.document import Document, Node, NotInSchema
from redispatch.core.document.node import Damage
from redispatch.core.folders import PathName
from redispatch.core.reading.parsing import (
    OUT_OF_MEMORY,
    Parsed,
    line_numbers,
    local_name,
    read_tree,
)
from redispatch.core.reading.sources import MAX_SIZE, Cause, Refusal, Source, source_name
from redispatch.core.report import Finding, Report
from redispatch.core.rules.rule import DocumentRule, Fault, RuleStatement
from redispatch.core.validation import findings
from redispatch.core.validation.detection import Undetected, detect, meant_schema
from redispatch.core.validation.findings import Collector
from redispatch.core.validation.schema_check import check_schema
from redispatch.core.wording import printable
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.schema import VERSION_ATTRIBUTE, Schema
from redispatch.errors import InvalidDocument, RedispatchError


class Generated(Protocol):
    """An instance of a generated document class."""

    __dataclass_fields__: ClassVar[dict[str, Any]]


Checkable: TypeAlias = Source | Generated


class CheckOptions(NamedTuple):
    """How to check. Plain values, so that they can be sent to another process."""

    schema: str | os.PathLike[str] | None = None
    ignore: Collection[str] = ()
    max_size: int = MAX_SIZE
    rules: bool = True
    # Unlike `schema`, each of these is only for the files of its own format and version.
    further_schemas: tuple[PathName, ...] = ()


# The size limit guards against other people's files, not against what we have just written.
NO_SIZE_LIMIT = CheckOptions(max_size=2**40)


class Inspection(NamedTuple):
    """A report with what was read on the way. `document` is there if the schema took it."""

    report: Report
    document: Document | None = None
    parsed: Parsed | None = None
    remains: bytes = b""


def validate(
    source: Checkable,
    *,
    schema: str | os.PathLike[str] | None = None,
    ignore: Collection[str] = (),
    max_size: int = MAX_SIZE,
) -> Report:
    """Check a path, bytes, a binary file or a generated document. Bad content never raises.

    `schema` is an XSD file to use instead of ours, `ignore` holds ids of rules to leave out,
    and `max_size` is the most bytes that are read, after unzipping.
    """
    return inspect(source, CheckOptions(schema, ignore, max_size)).report


def load(
    source: Checkable, options: CheckOptions | None = None, name: str | None = None
) -> Document:
    """The document, or `InvalidDocument` if it has errors."""
    report, document, *_ = inspect(source, options, name)
    if document is None or not report.valid:
        raise InvalidDocument(report)
    return document


def inspect(
    source: Checkable, options: CheckOptions | None = None, name: str | None = None
) -> Inspection:
    options, name = options or CheckOptions(), name or source_name(source)
    check_ignorable(options.ignore)
    own_schema = load_schema(options.schema) if options.schema else None
    further = [load_schema(path) for path in options.further_schemas]
    content: Any = source
    if hasattr(source, "__dataclass_fields__"):
        from redispatch.core.binding.writer import WrongType, write_object

        try:
            content = write_object(source)
        except WrongType as error:
            return Inspection(single_finding(name, findings.WRONG_TYPE, str(error)))
    try:
        parsed = read_tree(content, options.max_size)
        return _check(name, parsed, own_schema or meant_schema(parsed.root, further), options)
    except Refusal as refusal:
        report = single_finding(name, findings.REFUSALS[refusal.cause], str(refusal), refusal.line)
        return Inspection(report, remains=refusal.remains)
    except (MemoryError, etree.XPathEvalError, etree.XMLSchemaValidateError):
        pass  # leaving the handler frees the tree
    return Inspection(single_finding(name, findings.REFUSALS[Cause.LIMIT], OUT_OF_MEMORY))


def check_ignorable(rule_ids: Collection[str]) -> None:
    for statement in findings.UNIGNORABLE:
        if statement.id in rule_ids:
            raise RedispatchError(f"{statement.id} cannot be ignored: such a file always bounces")


def schema_paths(given: PathName | Iterable[PathName] | None) -> tuple[PathName, ...]:
    """A caller's `schema`: none, one or several."""
    return (given,) if isinstance(given, str | os.PathLike) else tuple(given or ())


def load_schema(path: str | os.PathLike[str]) -> Schema:
    status = os.stat(path)
    return _cached_schema(os.path.abspath(path), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=8)
def _cached_schema(path: str, _modified: int, _size: int) -> Schema:
    return Schema.from_file(path)


def _check(
    name: str, parsed: Parsed, own_schema: Schema | None, options: CheckOptions
) -> Inspection:
    try:
        schema, entry = detect(parsed.root, own_schema)
    except Undetected as error:
        return Inspection(_undetected(name, parsed, error), parsed=parsed)
    collector, damage = Collector(name, parsed), Damage()
    root = Node(parsed.root, schema.root, damage)
    accepted, readable = check_schema(root, schema, len(parsed.data), collector)
    document = None
    if formats.is_declared(schema.format):
        layout = formats.layout_of(schema.format)
        document = Document(parsed.root, schema, entry, layout, damage, parsed.data)
    elif findings.SKIPPED.id not in options.ignore:
        collector.add(findings.SKIPPED, Fault(root, f"no rules are known for {schema.format}"))
    if document and readable and options.rules:
        for rule in formats.rules_of(schema.format, schema.version):
            if rule.statement.id not in options.ignore:
                _apply(rule, document, collector, options)
    report = Report(name, schema.format, schema.version, *collector.finish())
    return Inspection(report, document if accepted else None, parsed)


def _apply(
    rule: DocumentRule, document: Document, collector: Collector, options: CheckOptions
) -> None:
    statement = rule.statement
    try:
        for fault in rule.check(document):
            collector.add(statement, fault)
    except NotInSchema as gone:
        if findings.SKIPPED.id not in options.ignore:
            message = f"rule {statement.id} was not applied in full: {gone}"
            collector.add(findings.SKIPPED, Fault(document.root, message, statement.id))


def _undetected(name: str, parsed: Parsed, error: Undetected) -> Report:
    root_name = local_name(parsed.root)
    line = line_numbers(parsed, [parsed.root])[parsed.root]
    report = single_finding(name, error.statement, str(error), line, f"/{root_name}")
    if root_name not in catalogue.format_names():
        return report
    return report._replace(format=root_name, version=parsed.root.get(VERSION_ATTRIBUTE))


def single_finding(
    name: str, statement: RuleStatement, message: str, line: int | None = None, path: str = "/"
) -> Report:
    finding = Finding(name, line, path, statement.id, statement.severity, printable(message))
    return Report(name, None, None, [finding])
