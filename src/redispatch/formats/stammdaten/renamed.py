"""Finding an element that the versions of the Stammdaten name differently."""

from collections.abc import Iterator

from redispatch.document import Document, Gone, Node
from redispatch.rules.rule import Selector

# Each lists today's names first.
RAMPS = (
    "Lastgradient_Erhoehung",
    "Lastgradient_Reduzierung",
    "Lastgradient_Nennleistung",
    "Lastgradient_Mindestleistung",
)
RAMP_BASE = ("Basisgroesse", "Basisgröße")
TRANCHE_SIZE = ("Tranchengroesse", "Tranchengröße")
SIZE = ("Groesse", "Größe")


def wherever(*paths: str) -> Selector[Node]:
    """The elements at those of the paths that the version has. It must have one of them."""

    def select(document: Document) -> Iterator[Node]:
        gone = []
        for path in paths:
            try:
                yield from document.root.findall(path)
            except Gone as error:
                gone.append(error)
        if len(gone) == len(paths):
            raise gone[0]

    return select


def own_name(node: Node, names: tuple[str, ...]) -> str:
    """The one of the names that a child or an attribute has in the node's version."""
    known = (*node.declaration.children, *node.declaration.attributes)
    return next((name for name in names if name in known), names[0])
