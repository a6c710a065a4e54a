"""From files to generated classes and back, with a check in both directions."""

from typing import Any, TypeVar, overload

from redispatch.binding.classes import root_class
from redispatch.binding.reader import read_object
from redispatch.document import Document
from redispatch.document.editing import to_bytes
from redispatch.errors import InvalidDocument, RedispatchError, UnknownVersion
from redispatch.reading.sources import MAX_SIZE, Source
from redispatch.validation.pipeline import OWN_OUTPUT, Generated, Options, inspect, load

T = TypeVar("T")


@overload
def parse(source: Source, expected: type[T], *, rules: bool = ..., max_size: int = ...) -> T: ...
@overload
def parse(
    source: Source, expected: None = None, *, rules: bool = ..., max_size: int = ...
) -> Any: ...
def parse(
    source: Source, expected: type | None = None, *, rules: bool = True, max_size: int = MAX_SIZE
) -> Any:
    """Read a file into its generated class; `InvalidDocument` if it has errors.

    With `rules=False` only the schema must pass, so that a faulty document can be mended.
    With `expected`, a file of another format or version raises `RedispatchError`.
    """
    document = load(source, Options(max_size=max_size, rules=rules))
    if expected is not None and document.entry and root_class(document.entry) is not expected:
        wanted = f"{expected.__module__}.{expected.__name__}"
        raise RedispatchError(f"the file is {document.entry}, not the expected {wanted}")
    return to_object(document)


def serialize(document: Generated, *, rules: bool = True) -> bytes:
    """The document as UTF-8 XML; `InvalidDocument` if that has errors."""
    if not hasattr(document, "__dataclass_fields__"):
        raise TypeError(f"expected a generated document class, not {type(document).__name__}")
    report, _, parsed, _ = inspect(
        document, OWN_OUTPUT._replace(rules=rules), f"<{type(document).__name__}>"
    )
    if parsed is None or not report.valid:
        raise InvalidDocument(report)
    return parsed.data


def to_object(document: Document) -> Any:
    """The generated class for a document that its schema has taken."""
    if document.entry is None:
        raise UnknownVersion(f"there are no classes for this version of {document.schema.format}")
    return read_object(document.root.element, document.entry)


def finish(draft: Document, name: str) -> Any:
    """The generated class for a tree that we have built or edited, if it has no errors."""
    return to_object(load(to_bytes(draft), OWN_OUTPUT, name))
