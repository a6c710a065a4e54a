"""Exports one document as the workbook, once it is sure that `build` would get it back."""

from collections.abc import Iterable
from decimal import Decimal

from redispatch.authoring.master_data.kinds import ObjectVocabulary
from redispatch.core.document import Document
from redispatch.core.document.fields import field_type, flatten
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT
from redispatch.errors import CannotBuild, CannotExport, InvalidDocument
from redispatch.tables.files.workbooks import read_workbook
from redispatch.tables.master_data.reading import build_objects
from redispatch.tables.master_data.writing import filled_workbook


def export_objects(
    document: Document, others: Iterable[Document], description: ObjectVocabulary
) -> bytes:
    if any(True for _ in others):
        name = document.layout.name
        raise CannotExport(f"a workbook of {name} holds one document; export each by itself")
    data = filled_workbook(document, description)
    # `build` knows no version that only a user's schema describes.
    if document.entry and (cause := _loss(document, data)):
        raise CannotExport(f"a workbook cannot hold all of this ({cause}); export as JSON instead")
    return data


def _loss(document: Document, data: bytes) -> str | None:
    try:
        grids = read_workbook(data, NO_SIZE_LIMIT.max_size)
        back = flatten(build_objects(grids, grids[0], "the workbook").document.root)
    except (CannotBuild, InvalidDocument) as error:
        return str(error).partition("\n")[0]
    own = flatten(document.root)
    for name in own | back:
        if own.get(name) != back.get(name):
            own_type = field_type(document.schema.root, name)
            is_number = own_type and own_type.is_number and name in own and name in back
            if not is_number or Decimal(own[name]) != Decimal(back[name]):
                return f"{name} would come back changed"
    return None
