"""Points whose number only says that there is no setpoint."""

from redispatch.document.document import Document
from redispatch.document.fields import point_fields
from redispatch.document.series import Series
from redispatch.timeseries.curves import Stretch


def idle_positions(series: Series, document: Document) -> set[int]:
    number = series.placeholder(document.root)
    if number is None:
        return set()
    alike = {block.position for block in series.curve().blocks() if block.value == number}
    return alike - point_fields(series).keys()


def real_stretches(series: Series, document: Document) -> list[Stretch]:
    idle = idle_positions(series, document)
    return series.curve().stretches(lambda block: block.position not in idle)
