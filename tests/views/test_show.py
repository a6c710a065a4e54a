import pytest
from lxml import etree

import redispatch
from tests.support import EXAMPLE_NAMES, EXAMPLES, WITH_SERIES, example, run, value, without

EXPECTED = {
    "beschaffungsvorbehalt": ["10:00–14:00 reservation in place", "mit DP, step 1", "2023-06-15"],
    "beschaffungsanforderung": ["minimum 0, maximum 12.5 MW, energy 41 MWh"],
    "planned_resource_schedule": ["100 quarter hours (clocks go back)", "▁", "█"],
    "activation": ["10:00–11:00 reason Z05 (fixed in both directions)"],
    "kostenblatt": ["18:00–24:00 91.25 euros per MWh"],
    "unavailability": ["08:00–16:00 3.6 MW", "energy 28.8 MWh", "missing power"],
    "kaskade": ["2026-12-21 10:05–12:00 30 MW", "A10 (demand)"],
    "network_constraint": ["B59 (sensitivity)"],
    "acknowledgement": ["A01 (accepted)", "PLAN-1025"],
    "stammdaten": [
        "SR_Objekt CWINDPARK16",
        "Enthaltene_TR DWINDRAD014",
        "onshore wind",
        "2026-10-01 00:00 German time",
    ],
    "status_request": ["A03 (deactivated)"],
}


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_each_format_is_shown_in_words(name):
    result = run("show", EXAMPLES / f"{name}.xml")
    assert [words for words in EXPECTED[name] if words not in result.stdout] == []


def test_a_rejection_shows_its_reasons():
    ack = redispatch.acknowledge(example("kaskade", value("quantity", "0")), version="1.0g")
    shown = run("show", "-", stdin=redispatch.serialize(ack)).stdout
    assert ("A02 (rejected)" in shown, "expected more than 0" in shown) == (True, True)


def test_a_faulty_document_is_shown_with_its_findings():
    result = run("show", "-", stdin=example("kostenblatt", value("Pos", "2")))
    assert (result.exit_code, "KOSTEN" in result.stdout, "first-position" in result.stderr) == (
        1,
        True,
        True,
    )


def test_text_from_a_document_is_no_markup_formula_or_escape(tmp_path):
    source = example("kostenblatt", ("TS-1", r"_[/b] $\\x{$ &#155;"))
    result = run("show", "-", "--plot", tmp_path / "a.svg", stdin=source)
    assert r"_[/b] $\x{$ \x9b" in result.stdout
    assert etree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize("name", WITH_SERIES)
def test_each_format_with_series_is_drawn(name, tmp_path):
    run("show", EXAMPLES / f"{name}.xml", "--plot", tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_the_autumn_axis_has_both_hours(tmp_path):
    run("show", EXAMPLES / "planned_resource_schedule.xml", "--plot", tmp_path / "a.svg")
    labels = [note.text.strip() for note in etree.parse(tmp_path / "a.svg").xpath("//comment()")]
    assert labels[:5] == ["00", "01", "2A", "2B", "03"]


@pytest.mark.parametrize(
    ("name", "panels"),
    [
        ("activation", ["call-off, MW", "balancing compensation, MW"]),
        ("unavailability", ["missing power, MW"]),
    ],
)
def test_each_kind_of_value_has_a_panel_that_names_it(name, panels, tmp_path):
    run("show", EXAMPLES / f"{name}.xml", "--plot", tmp_path / "a.svg")
    labels = [note.text.strip() for note in etree.parse(tmp_path / "a.svg").xpath("//comment()")]
    assert [label for label in labels if label.endswith("MW")] == panels


def test_nothing_to_draw_is_said(tmp_path):
    result = run(
        "show", "-", "--plot", tmp_path / "a.png", stdin=example("kaskade", without("Point"))
    )
    assert (result.exit_code, "no values" in result.stderr) == (2, True)


def test_the_100_of_an_idle_setpoint_is_not_shown_as_power():
    source = example(
        "activation", value("BusinessType", "A85"), ('"0"', '"100"'), without("ScheduleTimeSeries")
    )
    shown = run("show", "-", stdin=source).stdout
    assert ("maximum 2.5 MW\n" in shown, "100 MW" in shown) == (True, False)


def test_setpoints_with_disordered_positions_are_shown_in_the_order_of_time():
    backwards = (
        r'Pos v="(\d+)"/><Qty v="[^"]*',
        lambda m: f'Pos v="{97 - int(m[1])}"/><Qty v="{m[1]}',
    )
    result = run("show", "-", stdin=example("activation", value("BusinessType", "A85"), backwards))
    assert (result.exit_code, "00:00–24:00 █" in result.stdout) == (1, True)


def setpoint(direction):
    changes = value("BusinessType", "A85"), value("Direction", direction)
    return example("activation", *changes, without("ScheduleTimeSeries"))


@pytest.mark.parametrize(("code", "word"), [("A01", "feed-in"), ("A02", "withdrawal")])
def test_a_setpoint_and_its_answer_have_their_own_direction_and_no_energy(code, word):
    for source in (setpoint(code), redispatch.serialize(redispatch.answer(setpoint(code)))):
        shown = run("show", "-", stdin=source).stdout
        assert (f"{code} ({word})" in shown, "MWh" in shown) == (True, False)


def test_a_delta_keeps_its_direction_and_energy():
    shown = run("show", EXAMPLES / "activation.xml").stdout
    assert ("A02 (down)" in shown, "energy 2.5 MWh" in shown) == (True, True)


PMAX = (r'<BusinessType v="A01"/>', '<BusinessType v="A61"/><Direction v="A01"/>')


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (example("planned_resource_schedule"), ", PROD"),
        (example("planned_resource_schedule", PMAX), ", Pmax"),
        (example("unavailability"), "DWINDRAD014, planned maintenance"),
        (setpoint("A01"), ", feed-in"),
    ],
    ids=["PROD", "Pmax", "outage", "setpoint"],
)
def test_the_legend_says_what_each_series_is(source, words, tmp_path):
    run("show", "-", "--plot", tmp_path / "a.svg", stdin=source)
    labels = [note.text.strip() for note in etree.parse(tmp_path / "a.svg").xpath("//comment()")]
    assert any(label.endswith(words) for label in labels), labels
