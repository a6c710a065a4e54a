"""Master data has no revisions. A document of its own says when its objects cease to exist."""

from datetime import datetime

from redispatch.authoring.follow_ups.copying import as_given
from redispatch.authoring.follow_ups.sequel import FollowUp
from redispatch.authoring.follow_ups.taking_back import no_way
from redispatch.authoring.recipe import Recipe
from redispatch.core.days import local_day, local_time, utc_second
from redispatch.core.document import Document
from redispatch.core.document.fields import document_fields
from redispatch.core.formats.stammdaten.rules import DEACTIVATION
from redispatch.core.wording import listing
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotBuild


def _end_of_existence(document: Document, created: datetime, end: datetime | None) -> FollowUp:
    layout, root = document.layout, document.root
    # The objects outlive the version that announced them.
    entry = catalogue.nearest(layout.name, local_day(created))
    codes = [node.code for name in layout.objects for node in root.findall(name)]
    if root["Meldungsstatus"].code == DEACTIVATION:
        raise CannotBuild("the document ends its objects already")
    if "Existenzende" not in entry.schema.root.children:
        raise no_way(document, "the end of an object can be reported from version 1.2 on")
    if not codes:
        raise no_way(document, "only a resource, a cluster or a control group can end")
    end = end or max(created, root["Gueltig_ab"].instant)
    kept = set(layout.header_elements) - {layout.identification}
    fields = {n: t for n, t in document_fields(document).items() if n.partition("@")[0] in kept}
    fields |= {layout.created: utc_second(created), "Gueltig_ab": utc_second(end)}
    fields |= {f"Existenzende/Objektreferenz[{n}]": code for n, code in enumerate(codes, 1)}
    recipe = Recipe(entry, as_given(fields | {"Meldungsstatus": DEACTIVATION}), None, [])
    return FollowUp(recipe, [f"the end of {listing(codes)} is {local_time(end)} ({DEACTIVATION})"])


WITHDRAWAL = _end_of_existence
