"""A user's own check of each incoming document, such as against a register of resources."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from redispatch.core.ack.reasons import Reason, given_causes
from redispatch.core.document import Document
from redispatch.core.validation.pipeline import Inspection
from redispatch.errors import CannotAcknowledge

if TYPE_CHECKING:
    from redispatch_bindings import AnyDocument


class Incoming:
    """A file that has passed its schema. `sender` and `receiver` are each a `Party`."""

    def __init__(self, path: str, document: Document) -> None:
        self._tree, header = document, document.header
        self.path, self.format, self.type = path, document.schema.format, header.type
        self.identification = header.identification
        self.sender, self.receiver = header.sender, header.receiver

    @cached_property
    def document(self) -> "AnyDocument":
        """The generated class, which a version known only by its XSD does not have."""
        from redispatch.core.objects import to_object

        document: AnyDocument = to_object(self._tree)
        return document


Check: TypeAlias = Callable[[Incoming], Iterable[tuple[str, str | None]] | None]


def reasons_from(check: Check | None, inspection: Inspection) -> list[Reason]:
    """A register that is out of reach is no fault of the sender, so the file stays unanswered."""
    if check is None or inspection.document is None:
        return []
    try:
        given = list(check(Incoming(inspection.report.path, inspection.document)) or ())
    except Exception as error:
        raise CannotAcknowledge(f"the check failed: {error!r}") from error
    return given_causes(given)
