from tests.core.formats.case import Case, first_values
from tests.support import OPERATOR, OTHER_OPERATOR, after, second, value, without

CONSTRAINT = "network_constraint"
OLDER = "network_constraint/1.1"
WITHDRAWN = after("TimePeriodCovered", '<DocStatus v="A13"/>')
NO_CONSTRAINTS = ("<NetworkConstraintTimeSeries>.*</NetworkConstraintTimeSeries>", "")


def provided_by(partner):
    return after("ResourceObject", f'<ResourceProvider v="{partner}" codingScheme="NDE"/>')


ERRORS = [
    Case("time.series-start", OLDER, [value("TimeInterval", "2024-01-10T21:55Z/2024-01-10T23:00Z")]),
    Case("constraint.resource", OLDER, [('"CWINDPARK16" codingScheme="NDE"', '"Umspannwerk" codingScheme="A02"')]),
    Case("constraint.composition", CONSTRAINT, [NO_CONSTRAINTS], [NO_CONSTRAINTS, WITHDRAWN]),
    Case("constraint.composition", CONSTRAINT, [second("NetworkConstraintTimeSeries", ("TS-1", "B"), value("ConnectingArea", "10YDE-VE-------2"))], [second("NetworkConstraintTimeSeries", ("TS-1", "B"), value("Direction", "A02"))]),
    Case("constraint.withdrawal", CONSTRAINT, [WITHDRAWN]),
    Case("constraint.quantity", CONSTRAINT, [('"0.35"', '"1.001"', 1)], [('"0.35"', '"1.0"', 1), ('"0.35"', '".5"', 1)]),
    Case("constraint.quantity", CONSTRAINT, [value("Qty", "1000000")], [value("Qty", "999999.999")]),
]  # fmt: skip

WARNINGS = [
    Case("id.grid-object", CONSTRAINT, [("0b7d2c54-", "")], [("0b7d2c54-", ""), ('"Z01"', '"A02"')]),
    Case("constraint.empty-withdrawal", CONSTRAINT, [WITHDRAWN, without("NetworkConstraintTimeSeries")]),
    Case("constraint.equipment", CONSTRAINT, [("0b7d", "1b7d", 1)]),
    Case("constraint.equipment", CONSTRAINT, [second("NetworkConstraintTimeSeries", ("TS-1", "B"), value("Direction", "A02"), ("0b7d", "1b7d"))], [("0b7d", "0B7D", 1)]),
    Case("constraint.provider", OLDER, [provided_by(OTHER_OPERATOR)], [provided_by(OPERATOR)]),
    Case("time.series-end", CONSTRAINT, [value("TimeInterval", "2026-12-21T09:00Z/2026-12-21T10:00Z")], [value("TimeInterval", "2026-12-21T22:00Z/2026-12-21T23:00Z")], [first_values(4), value("DocumentDateTime", "2026-12-21T21:50:00Z")]),
    Case("constraint.unit", CONSTRAINT, [('"C62"', '"MAW"')]),
]  # fmt: skip
