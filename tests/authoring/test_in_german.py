"""Whoever writes, answers or exports a document is told in German what happened."""

from datetime import date

import pytest

import redispatch
from redispatch import CannotBuild, CannotExport, make
from tests.support import OPERATOR, PLANT, PROVIDER, TENNET, WIND, example, utc

DAY = date(2026, 12, 21)
EVE = utc(2026, 12, 20)


@pytest.fixture(autouse=True)
def german():
    with redispatch.language("de"):
        yield


def plan(values):
    series = make.Plan(values, resource=WIND, area=TENNET)
    return make.planned_resource_schedule(PLANT, PROVIDER, DAY, series, created=EVE)


def order():
    call_off = make.CallOff({("10:00", "12:00"): 2.5}, resource=WIND, area=TENNET, direction="down")
    return redispatch.forward(
        make.activation(OPERATOR, PROVIDER, DAY, call_off, created=EVE), PLANT, at=EVE
    )


def test_too_few_values_are_counted_against_the_day():
    with pytest.raises(CannotBuild, match=r"ist 95, der 21\.12\.2026 hat aber 96 Viertelstunden"):
        plan([1] * 95)


def test_faults_that_differ_in_a_decimal_comma_share_a_line():
    with pytest.raises(CannotBuild) as raised:
        plan([1.2345, 12.3456, 0.12345, *[1] * 93])
    (problem,) = raised.value.args
    assert problem.startswith("Wert für 21.12.2026 00:00: 1,2345 hat mehr als 3 Nachkommastellen")
    assert problem.endswith("(und 2 weitere dieser Art, bis Wert für 21.12.2026 00:30)")


def test_an_answer_is_read_back_with_decimal_commas_and_written_with_points():
    lines = []
    answer = redispatch.answer(order(), {("10:00", "11:00"): 1.5}, at=EVE, read_back=lines.append)
    assert lines == [
        "Zeitreihe TS-1: 10:00–11:00 1,5 MW statt 2,5 MW (A44)",
        "Im Übrigen wird der Abruf bestätigt",
    ]
    assert str(list(redispatch.points(answer))[40].value) == "1.5"


@pytest.mark.parametrize("series", ["TS-1", WIND, "down"])
def test_a_series_is_chosen_by_the_same_words_as_in_english(series):
    answer = redispatch.answer(order(), 0, series=series, at=EVE)
    assert not any(point.value for point in redispatch.points(answer))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Start;RDV\n21.12.2026 10:00;1", '"RDV" nennt eine Zeitreihe, aber nicht ihre Richtung'),
        ("Start;Wert\n21.12.2026 10:00;1\n31.02.2026 10:15;1", "gibt es im Kalender nicht"),
        ("Start;Wert\n21.12.2026 10:00;1\n21.12.2026 10:15;1,2,3", '"1,2,3" ist keine Zahl'),
    ],
)
def test_a_table_of_changes_is_refused(table, words):
    with pytest.raises(CannotBuild, match=words):
        redispatch.revise(plan(1), table.encode(), series="TS-1", at=EVE)


def test_an_export_is_the_same_in_either_language():
    document = plan(1.5)
    with redispatch.language("en"):
        in_english = redispatch.export([document])
    assert redispatch.export([document]) == in_english


def test_master_data_are_no_table():
    with pytest.raises(CannotExport, match="Stammdaten hat keine Zeitreihen"):
        redispatch.export([example("stammdaten")])
