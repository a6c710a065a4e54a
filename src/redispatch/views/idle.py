"""Points whose number only says that there is no setpoint."""

from collections.abc import Collection, Mapping

from redispatch.core.curves import Curve, Stretch
from redispatch.core.document.document import Document
from redispatch.core.document.fields import document_fields, point_fields, series_fields
from redispatch.core.document.layout import SeriesLayout
from redispatch.core.document.series import Series


def idle_positions(
    kind: SeriesLayout, fields: Mapping[str, str], curve: Curve, with_reason: Collection[int]
) -> set[int]:
    """`fields` are those of the series and of its document."""
    if not (numbers := kind.idle_numbers(fields.get)):
        return set()
    alike = {block.position for block in curve.blocks() if block.value in numbers}
    return alike.difference(with_reason)


def real_stretches(series: Series, document: Document) -> list[Stretch]:
    curve = series.curve()
    if series.placeholder(document.root) is None:
        return curve.stretches()
    fields = document_fields(document) | series_fields(series)
    idle = idle_positions(series.layout, fields, curve, point_fields(series))
    return curve.stretches(lambda block: block.position not in idle)
