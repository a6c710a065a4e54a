"""Finding an element that the versions of the Stammdaten name differently."""

from collections.abc import Iterable
from contextlib import suppress

from redispatch.core.document import Document, Node, NotInSchema
from redispatch.core.document.layout import under
from redispatch.core.document.node import follow

# Each lists today's names first.
RAMPS = (
    ("Lastgradient_Erhoehung", "Lastgradient_Reduzierung"),
    ("Lastgradient_Nennleistung", "Lastgradient_Mindestleistung"),
)
RAMP_BASE = ("Basisgroesse", "Basisgröße")
TRANCHE_SIZE = (("Tranchengroesse",), ("Tranchengröße",))
SIZE = ("Groesse", "Größe")


def paths_in(
    document: Document, parent: str, namings: tuple[tuple[str, ...], ...]
) -> Iterable[str]:
    """All paths of the naming that the version uses, even if it has kept only some of them."""
    with suppress(NotInSchema):
        known = follow(document.schema.root, parent)[-1].children
        for names in namings:
            if any(name in known for name in names):
                return under(parent, *names)
    return under(parent, *namings[0])


def own_name(node: Node, names: tuple[str, ...]) -> str:
    """The one of the names that a child or an attribute has in the node's version."""
    known = (*node.declaration.children, *node.declaration.attributes)
    return next((name for name in names if name in known), names[0])
