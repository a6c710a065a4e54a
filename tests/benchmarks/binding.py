"""`parse` and `serialize`."""

from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.serializers import XmlSerializer

import redispatch
from tests.benchmarks.documents import planning_document
from tests.benchmarks.measuring import benchmark, median_pair, report


@benchmark
def against_xsdata(_folder):
    data = planning_document(1000)
    cls = type(redispatch.parse(data))
    theirs, ours = median_pair(
        3, lambda: XmlParser().from_bytes(data, cls), lambda: redispatch.parse(data)
    )
    report("XmlParser / parse", theirs, ours, "at least 6")
    document = redispatch.parse(data)
    theirs, ours = median_pair(
        3, lambda: XmlSerializer().render(document), lambda: redispatch.serialize(document)
    )
    report("XmlSerializer / serialize", theirs, ours, "at least 6")
