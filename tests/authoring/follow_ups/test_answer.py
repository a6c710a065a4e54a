from datetime import date

import pytest

import redispatch
from redispatch import CannotBuild, Party, answer, make
from tests.support import (
    EXAMPLES,
    OPERATOR,
    PLANT,
    PROVIDER,
    SOLAR,
    TENNET,
    WIND,
    example,
    run,
    utc,
)

DAY = date(2026, 12, 21)
TEN_TO_TWELVE = {("10:00", "12:00"): 2}


def call_off(values=TEN_TO_TWELVE, direction="down", resource=WIND, **more):
    return make.CallOff(values, resource=resource, area=TENNET, direction=direction, **more)


def order(*series, **more):
    named = {"identification": "ABRUF", "revision": 2, "created": utc(2026, 12, 20)} | more
    original = make.activation(OPERATOR, PROVIDER, DAY, series or call_off(), **named)
    return redispatch.forward(original, PLANT, identification="WEITER", at=utc(2026, 12, 20))


def values(document):
    return [(point.value, *point.reasons.values()) for point in redispatch.points(document)]


def test_an_answer_mirrors_and_confirms_its_order():
    given = order(fields={"ProcessType": "Z01"})
    document = answer(given, at=utc(2026, 12, 21, 8))
    header = "document_type process_type order_identification order_identification_version"
    header += (
        " document_version sender_identification sender_role receiver_identification receiver_role"
    )
    assert [getattr(document, name).v for name in header.split()] == [
        *("A41", "Z01", "WEITER", 2, 1),
        *(PLANT, "A27", PROVIDER, "A39"),
    ]
    (series,) = document.activation_time_series
    assert (series.status.v, series.original_sender_identification) == ("A06", None)
    assert values(document) == values(given)
    assert redispatch.validate(document).findings == []


def test_schedules_are_not_repeated():
    assert answer(example("activation")).schedule_time_series == []


@pytest.mark.parametrize(
    "instead", [{("10:15", "11:00"): 0.5}, make.during(DAY, {("10:15", "11:00"): 0.5})]
)
def test_what_falls_short_has_a44_and_the_rest_is_confirmed(instead):
    document = answer(order(), instead, reason="technical constraint", text="Getriebe")
    assert values(document)[39:45] == [(0,), (2, "Z05"), *[(0.5, "A44")] * 3, (2, "Z05")]
    (reason,) = document.activation_time_series[0].reason
    assert (reason.reason_code.v, reason.reason_text.v) == ("A96", "Getriebe")


def test_one_number_is_for_every_call_off_and_words_are_a_text():
    setpoint = call_off(direction="feed-in", business_type="A85", unit="P1")
    document = answer(order(setpoint), 60, reason="Mindestlast")
    assert values(document) == [(100,)] * 40 + [(60, "A44")] * 8 + [(100,)] * 48
    (reason,) = document.activation_time_series[0].reason
    assert (reason.reason_code.v, reason.reason_text.v) == ("A95", "Mindestlast")


def test_of_two_directions_the_one_that_orders_something_is_meant():
    assert values(answer(order(call_off(0, "up"), call_off()), 1))[96 + 40] == (1, "A44")
    both = order(call_off({("08:00", "09:00"): 1}, "up"), call_off())
    assert values(answer(both, 0, series="up"))[32 :: 96 + 8] == [(0, "A44"), (2, "Z05")]
    assert values(answer(both, 0))[32 :: 96 + 8] == [(0, "A44"), (0, "A44")]
    with pytest.raises(CannotBuild, match=rf'which series .* "TS-1" \({WIND} up\) or "TS-2"'):
        answer(both, {("08:00", "09:00"): 0})


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"instead": {("10:00", "11:00"): 3}}, "3 exceeds the 2 ordered for 2026-12-21 10:00"),
        ({"instead": {("09:00", "11:00"): 1}}, "orders nothing for 2026-12-21 09:00"),
        ({"instead": {("10:05", "11:00"): 1}}, "not on a quarter hour"),
        ({"instead": {(utc(2026, 12, 22), utc(2026, 12, 23)): 1}}, "is outside"),
        ({"instead": -1}, "Qty"),
        ({"reason": "A96"}, "no value that differs"),
        ({"at": utc(2026, 12, 19)}, "was made later"),
    ],
)
def test_a_doubtful_answer_is_refused(more, words):
    with pytest.raises(redispatch.RedispatchError, match=words):
        answer(order(), **more)


def test_only_an_order_is_answered():
    for source in (example("kaskade"), answer(order())):
        with pytest.raises(CannotBuild, match="only an order"):
            answer(source)


def test_make_takes_the_order_itself():
    less = call_off({("10:00", "11:00"): 2, ("11:00", "11:30"): 1})
    document = make.activation(PLANT, PROVIDER, DAY, less, answers=redispatch.serialize(order()))
    assert (document.order_identification.v, document.sender_role.v) == ("WEITER", "A27")
    assert values(document)[43:49] == [(2, "Z05"), *[(1, "A44")] * 2, *[(0, "A44")] * 2, (0,)]
    with pytest.raises(redispatch.InvalidDocument, match=r"history\.order"):
        make.activation(PLANT, PROVIDER, DAY, call_off(resource=SOLAR), answers=order())
    with pytest.raises(CannotBuild, match=f"goes from {PLANT} to {PROVIDER}"):
        make.activation(Party(PLANT), OPERATOR, DAY, less, answers=order())


def test_the_command_takes_ranges_and_says_what_it_did():
    given = redispatch.serialize(order())
    result = run("answer", "-", "--during", "10:00-10:30=1", "--reason", "A96", stdin=given)
    assert values(result.stdout_bytes)[41:43] == [(1, "A44"), (2, "Z05")]
    assert result.stderr.splitlines() == [
        "series TS-1: 10:00–10:30 1 MW instead of 2 MW (A44)",
        "the rest of the order is confirmed",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("10:00–10:30=1,5", "10:00–10:30 1.5 MW instead"),
        ("2026-12-21T09:00Z/2026-12-21 10:30=0,125", "10:00–10:30 0.125 MW instead"),
        ("10:00-10:30=1,500", "two readings"),
        ("10:00-10:30", "not a range with its value"),
        ("2026-12-21/2026-12-22=1", "not a time of day"),
    ],
)
def test_a_range_is_read_in_its_usual_spellings_or_refused(text, words):
    result = run("answer", EXAMPLES / "activation.xml", "--during", text)
    assert words in result.stderr
    assert result.exit_code == (0 if "instead" in words else 2)


def test_a_table_gives_what_can_be_done_in_its_own_unit():
    lines = []
    document = answer(order(), b"von;bis;kW\n10:00;10:30;500\n", read_back=lines.append)
    assert values(document)[40:43] == [(0.5, "A44"), (0.5, "A44"), (2, "Z05")]
    assert "converted from kW" in "".join(lines)


@pytest.mark.parametrize(
    ("given", "words"), [({("10:00", "12:00"): 3}, "exceeds"), (2, "orders nothing")]
)
def test_make_promises_no_more_than_was_ordered(given, words):
    with pytest.raises(CannotBuild, match=words):
        make.activation(PLANT, PROVIDER, DAY, call_off(given), answers=order())


def test_no_value_for_a_setpoint_in_megawatts_does_not_become_100_megawatts():
    given = order(call_off(direction="feed-in", business_type="A85"))
    with pytest.raises(CannotBuild, match="give the MW"):
        answer(given, {("10:00", "11:00"): None})
    shorter = call_off({("10:00", "11:00"): 2}, direction="feed-in", business_type="A85")
    with pytest.raises(CannotBuild, match=r"give the MW .* 11:00"):
        make.activation(PLANT, PROVIDER, DAY, shorter, answers=given)


def test_a_zero_without_a_reason_is_no_setpoint():
    reasons = make.during(DAY, {("10:00", "12:00"): "Z05"}, None)
    levels = make.during(DAY, TEN_TO_TWELVE, 0)
    given = order(
        call_off(levels, direction="feed-in", business_type="A85", unit="P1", reason=reasons)
    )
    assert values(answer(given, 60))[39:41] == [(0,), (60, "A44")]


def test_the_reason_in_a_table_goes_to_the_series():
    (series,) = answer(order(), b"von;bis;MW;Grund\n10:00;10:30;1;A96\n").activation_time_series
    assert [reason.reason_code.v for reason in series.reason] == ["A96"]


def test_a_folder_gets_the_usual_file_name(tmp_path):
    result = run("answer", "-", "--id", "JA", "-o", tmp_path, stdin=redispatch.serialize(order()))
    (written,) = tmp_path.iterdir()
    assert written.name == f"20261221_A41_{PLANT}_{PROVIDER}_JA_001.xml"
    assert result.stdout == f"{written}\n"


def test_make_needs_nothing_but_the_order():
    named = {"identification": "JA"}
    confirmed = make.activation(answers=order(), created=utc(2026, 12, 21), **named)
    assert confirmed == answer(order(), at=utc(2026, 12, 21), **named)
    less = make.activation(series=call_off({("10:00", "12:00"): 1}), answers=order())
    assert (less.sender_identification.v, values(less)[40]) == (PLANT, (1, "A44"))
    with pytest.raises(TypeError, match="give sender, receiver, day and series"):
        make.activation(OPERATOR, PROVIDER, DAY)


def test_an_answer_reads_a_described_table():
    log = b"Stand;Ab;Minuten;WEA 1;WEA 2;Wind\nalt;10:00;60;1;1;7\nneu;10:30;30;-400;-600;8\n"
    description = {
        "start": "Ab",
        "duration": "Minuten",
        "only": {"Stand": "neu"},
        "series": [{"column": ["WEA 1", "WEA 2"], "unit": "kW", "take": "negative"}],
    }
    details = {"reason": "A96", "at": utc(2026, 12, 21, 8), "strict": True}
    document = answer(order(), log, fields={"table": description}, **details)
    assert [value for value, *_ in values(document)][40:48] == [2, 2, 1, 1, 2, 2, 2, 2]
