"""What master data fill into a document that is built, and what they refuse."""

import warnings
from datetime import date
from pathlib import Path

import pytest

import redispatch
from tests.support import (
    EXAMPLES,
    OPERATOR,
    OTHER_OPERATOR,
    PLANT,
    PROVIDER,
    SOLAR,
    TENNET,
    TURBINE,
    WIND,
    edited,
    example,
    run,
    utc,
    value,
    without,
)

STAMMDATEN = EXAMPLES / "stammdaten.xml"
MASTER_DATA = redispatch.MasterData.load(STAMMDATEN)
PLAN = {"Format": "PlannedResourceScheduleDocument", "DocumentType": "A14"}
OUTAGE = {
    "Format": "Unavailability_MarketDocument",
    "DocumentType": "A80",
    "ProcessType": "A26",
    "BusinessType": "A54",
}
GENERATING_UNIT = "production_RegisteredResource.pSRType.powerSystemResources.mRID"


def table(heading="PROD [MW]", cells="3", days=("21.12.2026",)):
    clocks = [f"{minute // 60:02}:{minute % 60:02}" for minute in range(0, 1440, 15)]
    rows = [f"{day} {clock};{cells}" for day in days for clock in clocks]
    return "\n".join([f"Zeit;{heading}", *rows]).encode()


def built(source, fields, master_data=MASTER_DATA, **options):
    return redispatch.build(source, fields, master_data=master_data, **options)


def parties(document):
    sender, receiver = document.sender_identification, document.receiver_identification
    return sender.v, document.sender_role.v, receiver.v, document.receiver_role.v


def changed_master_data(*edits):
    return edited(STAMMDATEN.read_text("utf-8"), *edits).encode()


@pytest.mark.parametrize("resource", [WIND, "MUSTERSTADT_WIND_1", "musterstadt_wind_1"])
def test_the_format_the_type_and_the_resource_are_enough(resource):
    (plan,) = built(table(), PLAN | {"Resource": resource})
    (series,) = plan.planned_resource_time_series
    assert parties(plan) == (PLANT, "A27", PROVIDER, "A39")
    assert (series.resource_object.v, series.connecting_area.v) == (WIND, TENNET)


def test_headings_may_name_the_resources():
    source = table("MUSTERSTADT_WIND_1 PROD [MW];MUSTERSTADT_SOLAR_1 PROD [MW]", "3;2")
    (plan,) = built(source, PLAN)
    assert [series.resource_object.v for series in plan.planned_resource_time_series] == [
        WIND,
        SOLAR,
    ]


def test_a_heading_must_not_name_another_resource_than_the_fields():
    with pytest.raises(redispatch.CannotBuild, match=f"this is {SOLAR}, but .* is {WIND}"):
        built(table("MUSTERSTADT_SOLAR_1 PROD [MW]"), PLAN | {"Resource": WIND})


def test_the_read_back_says_what_was_filled_in():
    understood = []
    built(table(), PLAN | {"Resource": WIND, "SenderRole": "A27"}, read_back=understood.append)
    assert understood[0].remarks == [
        f"from the master data: SenderIdentification {PLANT}, "
        f"ReceiverIdentification {PROVIDER} and ReceiverRole A39",
        f"from the master data: ConnectingArea {TENNET}",
    ]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"Sender": OPERATOR}, (OPERATOR, "A18", PROVIDER, "A39")),
        ({"SenderRole": "A18"}, (OPERATOR, "A18", PROVIDER, "A39")),
        ({"Receiver": OTHER_OPERATOR, "ReceiverRole": "A39"}, (PLANT, "A27", OTHER_OPERATOR, "A39")),
        ({"DocumentType": "Z09"}, (OPERATOR, "A18", PROVIDER, "A39")),
    ],
)  # fmt: skip
def test_what_the_user_gives_comes_first(given, expected):
    (plan,) = built(table(), PLAN | {"Resource": WIND} | given)
    assert parties(plan) == expected


@pytest.mark.parametrize(
    ("given", "missing"),
    [({"Sender": OTHER_OPERATOR}, "SenderRole"), ({"Receiver": OTHER_OPERATOR}, "ReceiverRole")],
)
def test_the_role_of_a_stranger_is_not_guessed(given, missing):
    with pytest.raises(redispatch.CannotBuild, match=f"missing: {missing}"):
        built(table(), PLAN | {"Resource": WIND} | given)


def test_the_grid_operator_is_not_taken_for_the_author_of_a_plan():
    master_data = changed_master_data(without("Einsatzverantwortlicher"))
    with pytest.raises(redispatch.CannotBuild, match="missing: SenderIdentification"):
        built(table(), PLAN | {"Resource": WIND}, master_data)


def test_an_unusual_coding_scheme_comes_along():
    master_data = changed_master_data(('(<Einsatzverantwortlicher Codierung=")NDE', r"\1A10"))
    (plan,) = built(table(), PLAN | {"Resource": WIND}, master_data)
    assert plan.sender_identification.coding_scheme == "A10"


def test_each_day_has_the_parties_of_its_own_data():
    update = changed_master_data(
        value("DocumentIdentification", "WECHSEL"),
        value("Meldungsstatus", "A15"),
        value("Gueltig_ab", "2026-12-21T23:00:00Z"),
        (f'(<Einsatzverantwortlicher [^>]*){PLANT}', rf"\g<1>{OTHER_OPERATOR}"),
    )  # fmt: skip
    source = table(days=("21.12.2026", "22.12.2026"))
    plans = built(source, PLAN | {"Resource": WIND}, [STAMMDATEN, update])
    assert [plan.sender_identification.v for plan in plans] == [PLANT, OTHER_OPERATOR]


def test_one_identification_does_not_go_to_two_receivers():
    wind = changed_master_data((f'<SR_Objekt [^>]*{SOLAR}.*</SR_Objekt>', ""))  # fmt: skip
    solar = changed_master_data(without("SR_Objekt"), (PROVIDER, OTHER_OPERATOR))
    source = table(f"{WIND} PROD [MW];{SOLAR} PROD [MW]", "3;2")
    plans = built(source, PLAN, [wind, solar])
    assert [plan.receiver_identification.v for plan in plans] == [PROVIDER, OTHER_OPERATOR]
    with pytest.raises(redispatch.CannotBuild, match="give the Receiver, or no identification"):
        built(source, PLAN | {"Identification": "PLAN"}, [wind, solar])


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("Ressource", [WIND, TURBINE]),
        (GENERATING_UNIT, [WIND, TURBINE]),
        ("production_RegisteredResource.mRID", [TURBINE]),
    ],
)
def test_a_turbine_gets_its_parent_unless_the_user_has_placed_it(heading, expected):
    source = "von;bis;nicht verfügbar [MW]\n21.12.2026 08:00;21.12.2026 16:00;3,6".encode()
    (outage,) = built(source, OUTAGE | {heading: TURBINE})
    xml = redispatch.serialize(outage).decode()
    assert sorted((code for code in (WIND, TURBINE) if code in xml), key=xml.index) == expected


@pytest.mark.parametrize(
    ("given", "process_type", "business_type"),
    [
        ({"DocumentType": "A80", "Reason": "B18"}, "A26", "A54"),
        ({"DocumentType": "A80", "Reason": "B18", "Version": "1.0c"}, "A26", "A54"),
        ({"DocumentType": "A76", "Reason": "B19"}, "A26", "A53"),
        ({"DocumentType": "A80", "BusinessType": "A53"}, "A26", "A53"),
        ({"DocumentType": "A67"}, "A14", "A01"),
        ({"DocumentType": "A67", "ProcessType": "A26", "BusinessType": "A53"}, "A26", "A53"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*version.in-force")
def test_an_outage_gets_the_codes_that_follow_from_its_type_and_reason(
    given, process_type, business_type
):
    source = b"von;bis;Wert [MW]\n21.12.2026 00:00;22.12.2026 00:00;1"
    fields = {"Format": OUTAGE["Format"], "Resource": SOLAR}
    (outage,) = built(source, fields | given)
    assert outage.process_process_type == process_type
    assert f"<businessType>{business_type}<" in redispatch.serialize(outage).decode()


def test_each_event_gets_the_business_type_of_its_own_reason_and_the_read_back_says_so():
    source = (
        "von;bis;nicht verfügbar [MW];Grund\n"
        "21.12.2026 08:00;21.12.2026 09:00;1;B18\n"
        "21.12.2026 10:00;21.12.2026 11:00;2;B19\n"
    )
    fields = {"Format": OUTAGE["Format"], "DocumentType": "A80", "Resource": WIND}
    understood = []
    (outage,) = built(source.encode(), fields, read_back=understood.append)
    assert [series.business_type for series in outage.time_series] == ["A54", "A53"]
    assert "process.processType is not given, and taken as A26" in understood[0].remarks


def test_whether_an_outage_was_planned_is_not_guessed():
    source = "von;bis;nicht verfügbar [MW]\n21.12.2026 08:00;21.12.2026 16:00;1".encode()
    with pytest.raises(redispatch.CannotBuild, match="missing: businessType"):
        built(source, {"Format": OUTAGE["Format"], "DocumentType": "A80", "Resource": WIND})


def test_an_outage_with_parents_is_revised_by_its_turbines():
    header = "Ressource;von;bis;nicht verfügbar [MW]\n"
    row = "{};21.12.2026 08:00;21.12.2026 16:00;{}\n"
    source = header + row.format(TURBINE, 3) + row.format("DWINDRAD022", 3)
    (outage,) = built(source.encode(), OUTAGE | {"Created": "2026-12-20T10:00:00Z"})
    at = utc(2026, 12, 20, 12)
    by_table = redispatch.revise(outage, (header + row.format("DWINDRAD022", 1)).encode(), at=at)
    by_name = redispatch.revise(outage, {("08:00", "16:00"): 1}, series="DWINDRAD022", at=at)
    assert by_table == by_name
    changes = [str(edit) for edit in redispatch.diff(outage, by_table) if edit.part]
    assert changes == ["series TS-2: 08:00–16:00 quantity 3 -> 1"]


def test_a_name_in_the_fields_agrees_with_its_code_in_a_heading():
    (plan,) = built(table(f"{WIND} PROD [MW]"), PLAN | {"Resource": "MUSTERSTADT_WIND_1"})
    assert plan.planned_resource_time_series[0].resource_object.v == WIND


def test_a_blank_template_lacks_only_what_the_master_data_do_not_know():
    blank = redispatch.template(PLAN["Format"], date(2026, 12, 21), fields={"Resource": WIND})
    with pytest.raises(redispatch.CannotBuild) as refusal:
        built(blank, {})
    (problem,) = refusal.value.args
    assert "(PROD [MW]): the value is missing (and 95 more like it" in problem


def test_an_unknown_resource_is_named_as_the_cause():
    with pytest.raises(redispatch.CannotBuild, match='have no resource "NORD", so they give no'):
        built(table(), PLAN | {"Resource": "NORD"})


def test_too_much_power_is_refused_at_its_cell_unless_ignored():
    source, fields = table(cells="3000"), PLAN | {"Resource": WIND}
    with pytest.raises(redispatch.InvalidDocument, match=r"master-data\.power: row 2, column B"):
        built(source, fields)
    (plan,) = built(source, fields, ignore=["master-data.power"], read_back=lambda _: None)
    assert plan.planned_resource_time_series[0].period.interval[0].qty.v == 3000


def test_a_given_area_is_kept_and_refused():
    with pytest.raises(redispatch.InvalidDocument, match=r"master-data\.area"):
        built(table(), PLAN | {"Resource": WIND, "Area": "Amprion"})


@pytest.mark.parametrize("kind", ["json", "csv"])
def test_an_export_is_checked_and_comes_back_as_it_was(kind):
    costs = example("kostenblatt", without("ConnectingArea"))
    assert built(redispatch.export(costs, kind), {}) == [redispatch.parse(costs)]
    foreign = example("kostenblatt", (PLANT, OTHER_OPERATOR))
    with pytest.raises(redispatch.InvalidDocument, match=r"master-data\.sender"):
        built(redispatch.export(foreign, kind), {})


def test_a_warning_can_be_ignored_but_an_error_cannot():
    costs = redispatch.export(example("kostenblatt", without("Status")), "csv")
    with warnings.catch_warnings(action="error"):
        assert len(redispatch.build(costs, ignore=["kostenblatt.kind"], strict=True)) == 1
    older = {"Version": "1.0b"}
    with pytest.raises(redispatch.InvalidDocument, match=r"kostenblatt\.kind"):
        redispatch.build(costs, older, ignore=["kostenblatt.kind"])


def test_a_revision_is_refused_unless_ignored():
    plan = example("planned_resource_schedule")
    options = {"series": "WIND", "at": utc(2026, 10, 24, 18), "master_data": MASTER_DATA}
    with pytest.raises(redispatch.InvalidDocument, match=r"master-data\.power"):
        redispatch.revise(plan, 3000, **options)
    revision = redispatch.revise(plan, 3000, ignore=["master-data.power"], **options)
    assert revision.document_version.v == 2


def test_an_answer_is_refused_unless_ignored():
    order = example("activation", value("ConnectingArea", "10YDE-RWENET---I"))
    command = "answer", "-", "--at", "2026-12-20T15:00", "--master-data", STAMMDATEN
    refused = run(*command, stdin=order)
    assert (refused.exit_code, refused.stdout) == (1, "")
    assert "error master-data.area" in refused.stderr
    assert "--ignore RULE" in refused.stderr
    assert run(*command, "--ignore", "master-data.area", stdin=order).exit_code == 0


def test_the_project_settings_count_and_the_master_data_are_not_overwritten(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("plants.xml").write_bytes(STAMMDATEN.read_bytes())
    Path("plan.csv").write_bytes(table(f"{WIND} PROD [MW]", "30"))
    command = ["build", "plan.csv", *(f"--set={name}={text}" for name, text in PLAN.items())]
    settings = '[tool.redispatch]\nmaster-data = "plants.xml"\n'
    Path("pyproject.toml").write_text(settings)
    assert "error master-data.power" in run(*command).stderr
    Path("pyproject.toml").write_text(settings + 'ignore = ["master-data.power"]\n')
    assert f'<SenderIdentification v="{PLANT}"' in run(*command).stdout
    assert run(*command, "-o", "plants.xml").exit_code == 2
    assert Path("plants.xml").read_bytes() == STAMMDATEN.read_bytes()


def test_a_described_series_may_name_its_resource():
    series = {"column": "Wert", "unit": "kW", "BusinessType": "PROD"}
    description = {"table": {"series": [series | {"Resource": "MUSTERSTADT_SOLAR_1"}]}}
    (plan,) = built(table("Wert", "3000"), PLAN | description)
    assert parties(plan) == (PLANT, "A27", PROVIDER, "A39")
    assert plan.planned_resource_time_series[0].resource_object.v == SOLAR


def test_a_described_resource_comes_before_a_name_in_the_heading():
    series = {
        "column": "MUSTERSTADT_WIND_1",
        "unit": "MW",
        "BusinessType": "PROD",
        "Resource": SOLAR,
    }
    (plan,) = built(table("MUSTERSTADT_WIND_1"), PLAN | {"table": {"series": [series]}})
    assert plan.planned_resource_time_series[0].resource_object.v == SOLAR


EVENT = "von;bis;nicht verfügbar [MW]\n21.12.2026 08:00;21.12.2026 16:00;1".encode()
PARTIES = {"Sender": PLANT, "SenderRole": "A27", "Receiver": PROVIDER, "ReceiverRole": "A39"}


@pytest.mark.parametrize(("source", "fields", "words"), [
    (table(), PLAN, "missing: .*ResourceObject"),
    (table(), PLAN | PARTIES | {"Resource": "C816417ST77"}, "missing: ConnectingArea"),
    (table(), PLAN | {"Identification": "PLAN", "Receiver": PROVIDER}, "missing: SenderIdentification"),
    (table(), PLAN | {"Identification": "PLAN", "Sender": PLANT}, "missing: .*ReceiverIdentification"),
    (table("Wert [MW]"), {"Format": "NetworkConstraintDocument", "BusinessType": "A77", "Resource": "C816417ST77"}, "missing: .*SenderIdentification"),
    (EVENT, {"Format": OUTAGE["Format"], "Resource": WIND}, "missing: type"),
], ids=["no resource", "a stranger", "no sender", "no receiver", "a constraint", "no type"])  # fmt: skip
def test_what_the_master_data_cannot_give_is_missing(source, fields, words):
    with pytest.raises(redispatch.CannotBuild, match=words):
        built(source, fields)


def test_one_identification_may_go_to_the_receivers_that_the_table_names():
    rows = [f"{receiver};21.12.2026;21.12.2026;3" for receiver in (PROVIDER, OTHER_OPERATOR)]
    source = "\n".join(["Receiver;von;bis;PROD [MW]", *rows]).encode()
    fields = PLAN | {"Resource": WIND, "Identification": "PLAN", "ReceiverRole": "A39"}
    plans = built(source, fields)
    assert [plan.receiver_identification.v for plan in plans] == [PROVIDER, OTHER_OPERATOR]


def test_one_identification_serves_two_resources_with_one_receiver():
    source = table(f"{WIND} PROD [MW];{SOLAR} PROD [MW]", "3;2")
    (plan,) = built(source, PLAN | {"Identification": "PLAN"})
    assert plan.document_identification.v == "PLAN"


@pytest.mark.parametrize("given", [{"DocumentType": "A76"}, {GENERATING_UNIT: TURBINE}])
def test_a_turbine_that_has_its_place_gets_no_parent(given):
    (outage,) = built(EVENT, OUTAGE | {"Resource": TURBINE} | given)
    assert WIND not in redispatch.serialize(outage).decode()
