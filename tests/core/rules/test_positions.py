"""Positions in documents so large that their bytes are looked at first."""

import pytest

from tests.benchmarks.documents import planning_document
from tests.support import edited, rule_ids

PLAN = planning_document(60).decode()
RUN = "".join(f'<Pos v="{number}"/>' for number in range(1, 97))
WRONG = ('Pos v="50"', 'Pos v="49"', 1)
POINT = '<Interval><Pos v="96"/><Qty v="1"/></Interval>'


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ([], []),
        ([('Pos v="50"', "Pos v='50'", 1)], []),
        ([WRONG], ["time.positions"]),
        ([("</Period>", f"{POINT}</Period>", 1)], ["time.positions"]),
        ([WRONG, ("</Period>", f"</Period><!--{RUN}-->", 1)], ["time.positions"]),
        ([WRONG, ("</Period>", f"</Period><?note {RUN}?>", 1)], ["time.positions"]),
    ],
)
def test_each_series_of_a_large_plan_counts_through_the_day(edits, expected):
    assert rule_ids(edited(PLAN, *edits).encode()) == expected


def test_a_large_plan_in_hours_has_too_many_values():
    first_version = '"1.0f"', '"1.0"'
    assert "time.positions" in rule_ids(edited(PLAN, first_version, ("PT15M", "PT60M", 1)).encode())
