"""The check of one file, step by step.

1. Read the bytes into a tree.
2. Tell the format and version, and with them the schema.
3. Check the tree against the schema.
4. Apply the rules of that format and version.
5. Hold the document against master data, if there are any.

`inspect` runs the steps. `validate` gives its report, and `load` its document.

>>> report = validate(b"<Invoice/>")
>>> report.valid, report.errors[0].rule
(False, 'format.unknown')
"""

import os
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol, TypeAlias

from lxml import etree

from redispatch.core import formats
from redispatch.core.document import Document, Node, NotInSchema
from redispatch.core.document.node import Damage
from redispatch.core.folders import PathName
from redispatch.core.language import tr
from redispatch.core.reading.other_files import OUT_OF_MEMORY
from redispatch.core.reading.parsing import Parsed, line_numbers, local_name, read_tree
from redispatch.core.reading.sources import MAX_SIZE, Cause, Refusal, Source, source_name
from redispatch.core.report import Finding, Report
from redispatch.core.rules.resource_use import faults_against
from redispatch.core.rules.rule import Fault, RuleStatement
from redispatch.core.validation import findings
from redispatch.core.validation.collector import Collector
from redispatch.core.validation.detection import Undetected, detect, matching_schema
from redispatch.core.validation.schema_check import check_schema
from redispatch.core.wording import printable
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.schema import VERSION_ATTRIBUTE, Schema
from redispatch.errors import InvalidDocument, RedispatchError

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterData, MasterDataLike


class Generated(Protocol):
    """An instance of a generated document class."""

    __dataclass_fields__: ClassVar[dict[str, Any]]


Checkable: TypeAlias = Source | Generated


class CheckOptions(NamedTuple):
    """How to check a file. These are plain values, so that they can go to another process."""

    # An XSD file to use instead of ours, whatever the file is.
    schema: PathName | None = None
    # The ids of rules to leave out.
    ignore: Collection[str] = ()
    # The most bytes that are read, after unzipping.
    max_size: int = MAX_SIZE
    # Whether to apply the rules after the schema.
    rules: bool = True
    # XSD files that are each used only for files of their format and version.
    further_schemas: tuple[PathName, ...] = ()
    # What to hold the file against, if it names resources.
    master_data: "MasterData | None" = None


# The size limit guards against other people's files, not against what we have just written.
NO_SIZE_LIMIT = CheckOptions(max_size=2**40)


class Inspection(NamedTuple):
    """The report on a file, with what was read on the way to it."""

    report: Report
    # There if the schema took the file, even if a rule found errors.
    document: Document | None = None
    # There if the file is well-formed XML.
    parsed: Parsed | None = None
    # What could be read of a file that is not. An ACK looks for the addresses in it.
    remains: bytes = b""


def validate(
    source: Checkable,
    *,
    schema: str | os.PathLike[str] | None = None,
    ignore: Collection[str] = (),
    max_size: int = MAX_SIZE,
    master_data: "MasterDataLike | None" = None,
) -> Report:
    """Check a path, bytes, a binary file or a generated document. Bad content never raises.

    `schema` is an XSD file to use instead of ours, `ignore` holds ids of rules to leave out,
    and `max_size` is the most bytes that are read, after unzipping. `master_data` is a
    `MasterData` to hold the file against, or the paths to load it from.
    """
    options = CheckOptions(schema, ignore, max_size, master_data=loaded(master_data))
    return inspect(source, options).report


def load(
    source: Checkable, options: CheckOptions | None = None, name: str | None = None
) -> Document:
    """Check a file and give its document. Raises `InvalidDocument` if it has errors."""
    inspection = inspect(source, options, name)
    if inspection.document is None or not inspection.report.valid:
        raise InvalidDocument(inspection.report)
    return inspection.document


def inspect(
    source: Checkable, options: CheckOptions | None = None, name: str | None = None
) -> Inspection:
    """Read and check a file, which the report calls `name`.

    A fault in the file becomes a finding. A fault in the options raises.
    """
    if options is None:
        options = CheckOptions()
    if not name:
        name = source_name(source)
    check_ignorable(options.ignore)
    given_schema = None
    if options.schema:
        given_schema = load_schema(options.schema)
    further_schemas = [load_schema(path) for path in options.further_schemas]

    content: Any = source
    if hasattr(source, "__dataclass_fields__"):
        # A generated document is checked as the XML that it would become.
        from redispatch.core.binding.writer import WrongType, write_object

        try:
            content = write_object(source)
        except WrongType as error:
            return Inspection(single_finding(name, findings.WRONG_TYPE, str(error)))

    try:
        parsed = read_tree(content, options.max_size)
        if given_schema is None:
            given_schema = matching_schema(parsed.root, further_schemas)
        return _check_tree(name, parsed, given_schema, options)
    except Refusal as refusal:
        report = single_finding(name, findings.REFUSALS[refusal.cause], str(refusal), refusal.line)
        return Inspection(report, remains=refusal.remains)
    except (MemoryError, etree.XPathEvalError, etree.XMLSchemaValidateError):
        # Memory ran out. Leaving the handler frees some, so the report is made after it.
        pass
    return Inspection(single_finding(name, findings.REFUSALS[Cause.LIMIT], tr(OUT_OF_MEMORY)))


def _check_tree(
    name: str, parsed: Parsed, given_schema: Schema | None, options: CheckOptions
) -> Inspection:
    """Tell the format and version of a tree, and check it against their schema and rules."""
    try:
        schema, format_version = detect(parsed.root, given_schema)
    except Undetected as error:
        return Inspection(_undetected_report(name, parsed, error), parsed=parsed)

    collector = Collector(name, parsed)
    # The schema check notes here what it refuses, so that the rules pass over it.
    damage = Damage()
    root = Node(parsed.root, schema.root, damage)
    verdict = check_schema(root, schema, len(parsed.data), collector)

    document = None
    if formats.is_declared(schema.format):
        layout = formats.layout_of(schema.format)
        document = Document(parsed.root, schema, format_version, layout, damage, parsed.data)
        if options.rules and verdict.rules_can_run:
            _apply_rules(document, options.ignore, collector)
        if options.master_data is not None and verdict.accepted:
            _hold_against(options.master_data, document, options.ignore, collector)
    elif findings.SKIPPED.id not in options.ignore:
        message = tr("no rules are known for {format}", format=schema.format)
        collector.add(findings.SKIPPED, Fault(root, message))

    found, omitted = collector.finish()
    report = Report(name, schema.format, schema.version, found, omitted)
    if not verdict.accepted:
        return Inspection(report, parsed=parsed)
    return Inspection(report, document, parsed)


def _apply_rules(document: Document, ignore: Collection[str], collector: Collector) -> None:
    """Collect the faults that the rules of the document's format and version find."""
    for rule in formats.rules_of(document.schema.format, document.schema.version):
        rule_id = rule.statement.id
        if rule_id in ignore:
            continue
        try:
            for fault in rule.check(document):
                collector.add(rule.statement, fault)
        except NotInSchema as missing:
            # A user's schema may lack an element that the rule reads.
            if findings.SKIPPED.id not in ignore:
                message = tr(
                    "rule {rule} was not applied in full: {cause}", rule=rule_id, cause=missing
                )
                collector.add(findings.SKIPPED, Fault(document.root, message, rule_id))


def _hold_against(
    master_data: "MasterData", document: Document, ignore: Collection[str], collector: Collector
) -> None:
    """Collect the faults that show only against the master data of the document's resources."""
    use = formats.format_of(document.schema.format).resource_use
    if use is None:
        return
    rules = [rule for rule in use.rules if rule.statement.id not in ignore]
    try:
        for statement, fault in faults_against(master_data, document, use, rules):
            collector.add(statement, fault)
    except NotInSchema as missing:
        if findings.SKIPPED.id not in ignore:
            message = tr(
                "the document was not held against the master data in full: {cause}", cause=missing
            )
            collector.add(findings.SKIPPED, Fault(document.root, message, "master-data"))


def _undetected_report(name: str, parsed: Parsed, error: Undetected) -> Report:
    """The report on a file for which there is no schema. It names the format, if that is known."""
    root_name = local_name(parsed.root)
    line = line_numbers(parsed, [parsed.root])[parsed.root]
    report = single_finding(name, error.statement, str(error), line, f"/{root_name}")
    if root_name not in catalogue.format_names():
        return report
    return report._replace(format=root_name, version=parsed.root.get(VERSION_ATTRIBUTE))


def single_finding(
    name: str, statement: RuleStatement, message: str, line: int | None = None, path: str = "/"
) -> Report:
    """The report on a file whose check ends at its first fault."""
    finding = Finding(name, line, path, statement.id, statement.severity, printable(message))
    return Report(name, format=None, version=None, findings=[finding])


def check_ignorable(rule_ids: Collection[str]) -> None:
    """Refuse to ignore a fault for which every partner would reject the file."""
    for statement in findings.UNIGNORABLE:
        if statement.id in rule_ids:
            raise RedispatchError(
                tr("{rule} cannot be ignored: such a file always bounces", rule=statement.id)
            )


def loaded(master_data: "MasterDataLike | None") -> "MasterData | None":
    """The master data in a caller's argument, which may hold them loaded, or their sources."""
    if master_data is None:
        return None
    # Imported here, since loading master data checks them with this module.
    from redispatch.core.validation.master_data import as_master_data

    return as_master_data(master_data)


def schema_paths(given: PathName | Iterable[PathName] | None) -> tuple[PathName, ...]:
    """The paths in a caller's `schema` argument, which may hold none, one or several."""
    if isinstance(given, str | os.PathLike):
        return (given,)
    return tuple(given or ())


def load_schema(path: PathName) -> Schema:
    """A user's XSD file. It is read again only when it has changed."""
    status = os.stat(path)
    return _cached_schema(os.path.abspath(path), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=8)
def _cached_schema(path: str, _modified: int, _size: int) -> Schema:
    return Schema.from_file(path)
