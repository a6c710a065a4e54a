import pytest

from tests.core.formats.case import first_values
from tests.core.formats.network_constraint.cases import NO_CONSTRAINTS, WITHDRAWN, provided_by
from tests.core.formats.verdict_table import by_version, documents_of
from tests.support import OTHER_OPERATOR, after, example, second, value, verdict, without

DOCUMENTS = documents_of("network_constraint", "1.0", "1.1", "1.1a", newest="1.1b")
SERIES = "NetworkConstraintTimeSeries"
FOUR_VALUES = (r'(<Pos v="4"/>.*?</Interval>).*?(</Period>)', r"\1\2", 1)
# Late on the delivery day, so that a series may start late.
MADE_LATE = (r'(<DocumentDateTime v=")[^"]*("/>\s*<TimePeriodCovered v="[^/]*/(.{10}))', r"\g<1>\3T21:50:00Z\2")  # fmt: skip
ORIGINAL = after("MeasurementUnit", '<OriginalDocumentVersion v="1"/>')


def covering(start, end):
    """The first series has four values, between these times in UTC on the delivery day."""
    return [FOUR_VALUES, (r'(<TimeInterval v=")[^/]*/(.{11})[^"]*', rf"\1\g<2>{start}Z/\g<2>{end}Z", 1)]  # fmt: skip


def stated_in_1_1_and_1_1a(rule):
    return {"1.0": f"({rule})", "1.1": rule, "1.1b": f"({rule})"}


TABLE = {
    "unchanged": ([], {"1.0": ""}),
    "withdrawn, with its series": ([WITHDRAWN], {"1.0": "schema.unexpected", "1.1": "", "1.1a": "constraint.withdrawal"}),
    "withdrawn, without series": ([WITHDRAWN, NO_CONSTRAINTS], {"1.1": "schema.missing", "1.1a": ""}),
    "cancelled": ([WITHDRAWN, ("A13", "A09")], {"1.1": "", "1.1a": None}),
    "cancelled, without series": ([WITHDRAWN, ("A13", "A09"), NO_CONSTRAINTS], {"1.1a": "schema.value"}),
    "withdrawn, and no restriction": ([WITHDRAWN, without(SERIES), second(SERIES, ("TS-2", "B"), value("Direction", "A02"))], {"1.1": "constraint.composition", "1.1a": None}),
    "ends early": ([MADE_LATE, *covering("09:00", "10:00")], stated_in_1_1_and_1_1a("time.series-end")),
    "starts late": ([("T21:50|T13:00", "T08:00"), *covering("22:00", "23:00")], {"1.0": "", "1.1": "time.late-start", "1.1b": "(time.late-start)"}),
    "starts off the quarter hour": ([MADE_LATE, *covering("21:55", "23:00")], stated_in_1_1_and_1_1a("time.series-start") | {"1.1b": "time.positions (time.series-start)"}),
    "longer than the day": ([value("TimeInterval", "2026-12-20T22:45Z/2026-12-21T23:00Z"), ("</Period>", '<Interval><Pos v="97"/><Qty v="1"/></Interval></Period>', 1)], {"1.1b": "time.positions (time.series-start)"}),
    "a value too few": ([first_values(3)], {"1.0": "(time.positions)", "1.1": "time.positions"}),
    "a value after the end": (covering("22:00", "22:45"), {"1.0": "time.last-position (time.positions) (time.series-end)", "1.1": None}),
    "two values at once": ([('"2"/><Qty', '"1"/><Qty')], {"1.0": "time.repeated-position (time.positions)", "1.1": "time.positions"}),
    "a share above 1": ([('"0.35"', '"1.2"')], {"1.0": "(constraint.quantity)", "1.1": "constraint.quantity"}),
    "negative": ([('"0.35"', '"-0.35"')], {"1.0": "(constraint.quantity)", "1.1": "schema.value"}),
    "equipment by a national code": ([('"Z01"', '"NDE"')], {"1.0": "", "1.1": "schema.value (id.grid-object)"}),
    "sensitivity of no resource": ([('"CWINDPARK16" codingScheme="NDE"', '"Umspannwerk" codingScheme="A02"')], {"1.0": "", "1.1": "constraint.resource", "1.1a": "(constraint.resource)"}),
    "original, not forwarded": ([ORIGINAL], {"1.0": "", "1.1": "(forwarding.not-forwarded)"}),
    "another provider": ([provided_by(OTHER_OPERATOR)], {"1.0": "", "1.1": "(constraint.provider)", "1.1a": ""}),
    "two pieces of equipment": ([second(SERIES, ("TS-1", "B"), value("Direction", "A02"), ("0b7d", "1b7d"))], {"1.0": "(constraint.equipment)"}),
    "local creation time": ([(':00Z"/>(\\s*<TimePeriodCovered)', r':00+01:00"/>\1')], {"1.0": "time.utc", "1.1": "schema.value"}),
}  # fmt: skip


@pytest.mark.parametrize(("name", "edits", "expected"), list(by_version(DOCUMENTS, TABLE)))
def test_each_version_has_its_own_verdict(name, edits, expected):
    assert verdict(example(name, *edits)) == expected
