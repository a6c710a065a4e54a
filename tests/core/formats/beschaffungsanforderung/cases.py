from tests.core.formats.case import VERSION_1_0, Case
from tests.support import value

ANFORDERUNG = "beschaffungsanforderung"


ERRORS = []

WARNINGS = [
    Case("id.eic", ANFORDERUNG, [("EIN9", "EIN8")], [("11XBEISPIEL-EIN9", "10YDE-EON------1")]),
    Case("anforderung.one-area", ANFORDERUNG, [value("OutArea", "10YDE-VE-------2")]),
    Case("anforderung.quantity", ANFORDERUNG, [value("Qty", "-1")], [value("Qty", "1.5000")], VERSION_1_0),
    Case("anforderung.quantity", ANFORDERUNG, [value("Qty", "1.0625")], [], VERSION_1_0),
]  # fmt: skip
