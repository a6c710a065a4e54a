"""Makes master data from plain descriptions of its objects."""

from collections.abc import Iterable
from datetime import date
from typing import Unpack

from redispatch.authoring.arguments import Common
from redispatch.authoring.draft import Draft
from redispatch.authoring.formats.stammdaten.objects import OBJECTS
from redispatch.authoring.master_data.kinds import kinds_of
from redispatch.authoring.master_data.mappings import Described, objects_from
from redispatch.authoring.master_data.rows import RowSpeller
from redispatch.authoring.master_data.values import instant
from redispatch.authoring.recipe import Problems, Recipe
from redispatch.core.days import day_span, local_day, to_utc
from redispatch.core.document import Party
from redispatch.core.document.header import as_party
from redispatch.core.formats.stammdaten import LAYOUT
from redispatch.core.formats.stammdaten.rules import DEACTIVATION
from redispatch.errors import CannotBuild

REDUCED, AGGREGATES = "Z02", "Z04"
RESOURCE_PROVIDER = "A27"


def stammdaten(
    sender: Party | str,
    receiver: Party | str,
    valid_from: date,
    resources: Iterable[Described] | Described = (),
    *,
    clusters: Iterable[Described] | Described = (),
    groups: Iterable[Described] | Described = (),
    ended: Iterable[str] | str = (),
    status: str | None = None,
    document_type: str | None = None,
    **common: Unpack[Common],
) -> Recipe:
    """By default, a plant operator's resources (Z02), or a grid operator's aggregates (Z04).

    An object is a dict from the headings of the workbook to values, with its parts as lists under
    the names of their sheets. `status` is "creation" or "update"; the codes of `ended` objects
    imply the deactivation. `valid_from` is a day or an aware time. The version is the one in force
    when the document is made.
    """
    if "revision" in common:
        raise CannotBuild('master data have no revisions; send them anew with status="update"')
    draft = Draft(LAYOUT, day_span(local_day(to_utc(common.get("created")))), common)
    kinds = {kind.path: kind for kind in kinds_of(draft.entry.schema.root, OBJECTS).parts}
    speller = RowSpeller(draft.entry.version, common.get("rounding", False), Problems())
    objects = {}
    for name, path, given in (
        ("resources", "SR_Objekt", resources),
        ("clusters", "CR_Objekt", clusters),
        ("groups", "SG_Objekt", groups),
        ("ended", "Existenzende/Objektreferenz", ended),
    ):
        if path in kinds:
            objects[name] = objects_from(kinds[path], given, name, speller)
        elif given:
            raise CannotBuild(f"{draft.entry} has no way to end an object")
    speller.problems.raise_if_any()
    filled = {name for name, own in objects.items() if own}
    role = draft.code(LAYOUT.sender_role, as_party(sender).role or RESOURCE_PROVIDER)
    header = {
        "DocumentType": document_type or _usual_type(filled, role),
        "Meldungsstatus": status or (DEACTIVATION if filled == {"ended"} else None),
        "Gueltig_ab": instant(valid_from),
    }
    recipe = draft.recipe(sender, receiver, {name: text for name, text in header.items() if text})
    fields = {n.replace("@codingScheme", "@Codierung"): given for n, given in recipe.fields.items()}
    return recipe._replace(
        fields=fields, objects=[item for own in objects.values() for item in own]
    )


def _usual_type(filled: set[str], sender_role: str) -> str | None:
    """Only where there is no doubt: a grid operator sends resources under more than one type."""
    if filled == {"resources"} and sender_role == RESOURCE_PROVIDER:
        return REDUCED
    return AGGREGATES if filled and filled <= {"clusters", "groups"} else None
