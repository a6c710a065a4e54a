"""Parses files into the generated classes and serializes those, with a check both ways."""

from collections.abc import Collection
from typing import TYPE_CHECKING, Any, TypeVar, get_args, overload

from redispatch.core.binding.classes import root_class
from redispatch.core.binding.reader import read_object
from redispatch.core.document import Document
from redispatch.core.document.editing import to_bytes
from redispatch.core.language import tr
from redispatch.core.reading.sources import MAX_SIZE, Source
from redispatch.core.rules.master_data import held_strictly
from redispatch.core.validation.pipeline import (
    NO_SIZE_LIMIT,
    CheckOptions,
    Generated,
    inspect,
    load,
    loaded,
)
from redispatch.core.wording import listing, shorten
from redispatch.errors import InvalidDocument, RedispatchError, UnknownVersion

if TYPE_CHECKING:
    from typing_extensions import TypeForm

    from redispatch.core.validation.master_data import MasterDataLike
    from redispatch_bindings import AnyDocument

T = TypeVar("T")


@overload
def parse(
    source: Source, expected: None = None, *, rules: bool = ..., max_size: int = ...
) -> "AnyDocument": ...
@overload
def parse(source: Source, expected: type[T], *, rules: bool = ..., max_size: int = ...) -> T: ...
@overload
def parse(
    source: Source, expected: "TypeForm[T]", *, rules: bool = ..., max_size: int = ...
) -> T: ...
def parse(
    source: Source, expected: Any = None, *, rules: bool = True, max_size: int = MAX_SIZE
) -> Any:
    """Read a file into its generated class; `InvalidDocument` if it has errors.

    With `rules=False` only the schema must pass, so that a faulty document can be mended.
    `expected` is a generated class or a union of such; any other file raises `RedispatchError`.
    """
    document = load(source, CheckOptions(max_size=max_size, rules=rules))
    if expected is not None and document.entry:
        classes = get_args(expected) or (expected,)
        if root_class(document.entry) not in classes:
            names = listing((f"{cls.__module__}.{cls.__name__}" for cls in classes), "or")
            wanted = shorten(names, 200)
            raise RedispatchError(
                tr(
                    "the file is {found}, not the expected {expected}",
                    found=str(document.entry),
                    expected=wanted,
                )
            )
    return to_object(document)


def serialize(
    document: Generated,
    *,
    rules: bool = True,
    master_data: "MasterDataLike | None" = None,
    ignore: Collection[str] = (),
) -> bytes:
    """The document as UTF-8 XML; `InvalidDocument` if that has errors.

    With `master_data`, what disagrees with them is an error too. `ignore` holds ids of rules to
    leave out.
    """
    if not hasattr(document, "__dataclass_fields__"):
        raise TypeError(f"expected a generated document class, not {type(document).__name__}")
    options = NO_SIZE_LIMIT._replace(rules=rules, ignore=ignore, master_data=loaded(master_data))
    report, _, parsed, _ = inspect(document, options, f"<{type(document).__name__}>")
    report = held_strictly(report)
    if parsed is None or not report.valid:
        raise InvalidDocument(report)
    return parsed.data


def to_object(document: Document) -> Any:
    """The generated class for a document that its schema has taken."""
    if document.entry is None:
        raise UnknownVersion(
            tr("there are no classes for this version of {format}", format=document.schema.format)
        )
    return read_object(document.root.element, document.entry)


def finish(draft: Document, name: str) -> Any:
    """The generated class for a tree that we have built or edited, if it has no errors."""
    return to_object(load(to_bytes(draft), NO_SIZE_LIMIT, name))
