import gzip
import io
import pickle

import pytest

import redispatch
from redispatch import MasterData, UnusableMasterData
from redispatch.core.formats.stammdaten.announcements import HARMLESS_RULES
from tests.core.resources.plants import AMPRION, NEXT_DAY, SECOND, message, plan, resource
from tests.support import OPERATOR, OTHER_OPERATOR, ROOT, TENNET, WIND, reasons, rule_ids, utc

FARM = message(resource())
ENRICHED = (ROOT / "examples/stammdaten.xml").read_bytes()
AT = utc(2026, 12, 20, 12, 1)


@pytest.mark.parametrize(
    "path",
    sorted((ROOT / "tests/core/formats/stammdaten/samples").glob("*.xml")),
    ids=lambda path: path.stem,
)
def test_every_version_is_read(path):
    farm = MasterData.load(path).find(WIND)
    assert (farm.area, float(farm.production)) == (TENNET, 3.6)


def test_the_argument_takes_loaded_data_or_any_source(tmp_path):
    path = tmp_path / "farm.xml.gz"
    path.write_bytes(gzip.compress(FARM))
    loaded = pickle.loads(pickle.dumps(MasterData.load(FARM)))
    for given in (
        loaded,
        FARM,
        path,
        str(path),
        tmp_path,
        [path, tmp_path],
        io.BytesIO(FARM),
        redispatch.parse(FARM),
    ):
        assert rule_ids(plan(3000), master_data=given) == ["master-data.power"]
    assert rule_ids(plan(3000), master_data=[]) == []
    assert rule_ids(plan(3000), master_data=FARM, ignore=["master-data.power"]) == []


def test_other_files_in_a_folder_are_passed_over_even_if_broken(tmp_path):
    files = {
        "farm.xml": FARM,
        "plan.xml": plan(1),
        "cut.xml": plan(1)[:300],
        "wide.xml": plan(1).decode().encode("utf-16"),
        "bill.xml": b"<Bill/>",
        "notes.txt": b"x",
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    assert MasterData.load(tmp_path).find(WIND).area == TENNET


@pytest.mark.parametrize(
    "data",
    [
        FARM[:-30],
        FARM.replace(b"3.6", b"3,6"),
        FARM.replace(b"1.4b", b"9.9"),
        b"",
        gzip.compress(FARM)[:30],
    ],
    ids=range(5),
)
def test_what_may_be_broken_master_data_is_refused_by_name(tmp_path, data):
    (tmp_path / "good.xml").write_bytes(FARM)
    (tmp_path / "bad.xml").write_bytes(data)
    with pytest.raises(UnusableMasterData, match=r"bad\.xml"):
        redispatch.validate(plan(1), master_data=tmp_path)


def test_an_error_in_a_field_that_is_not_read_does_not_stop_the_call():
    wrong_quota = ENRICHED.replace(b'Wert="70.000"', b'Wert="69.000"')
    assert rule_ids(wrong_quota) == ["stammdaten.quotas"]
    assert rule_ids(plan(3000), master_data=wrong_quota) == ["master-data.power"]


def test_an_error_in_a_field_that_is_read_stops_the_call():
    uneven_steps = ENRICHED.replace(b'Schrittweite="0.100"', b'Schrittweite="0.700"')
    with pytest.raises(UnusableMasterData, match=r"stammdaten\.step-fit"):
        MasterData.load(uneven_steps)


def test_the_harmless_rules_exist():
    assert rule_ids(FARM, ignore=HARMLESS_RULES) == []


def test_a_source_without_master_data_is_refused(tmp_path):
    (tmp_path / "plan.xml").write_bytes(plan(1))
    for source, cause in (
        (tmp_path, "holds no Stammdaten"),
        (tmp_path / "plan.xml", "is not a Stammdaten"),
        (tmp_path / "gone.xml", "cannot read"),
    ):
        with pytest.raises(UnusableMasterData, match=cause):
            MasterData.load(source)


def test_a_history_is_held_against_them(tmp_path):
    (tmp_path / "plan.xml").write_bytes(plan(3000))
    (report,) = redispatch.validate_history(tmp_path, master_data=FARM)
    assert [finding.rule for finding in report.findings] == ["master-data.power"]


def test_what_we_write_is_refused_unless_the_rule_is_ignored():
    document = redispatch.parse(plan(3000))
    with pytest.raises(redispatch.InvalidDocument, match=r"master-data\.power"):
        redispatch.serialize(document, master_data=FARM)
    assert redispatch.serialize(
        document, master_data=FARM, ignore=["master-data.power"]
    ) == redispatch.serialize(document)


@pytest.mark.parametrize(
    ("document", "data", "code"),
    [
        (plan(1, code=SECOND), FARM, "Z13"),
        (plan(1), message(resource(), start=NEXT_DAY), "Z13"),
        (plan(1, sender=(OTHER_OPERATOR, "A27")), FARM, "Z15"),
        (plan(1, provider=OPERATOR), FARM, "Z16"),
        (plan(3000), FARM, "Z16"),
        (plan(1, area=AMPRION), FARM, "Z16"),
    ],
    ids=range(6),
)
def test_only_a_strict_ack_rejects(document, data, code):
    assert set(reasons(redispatch.acknowledge(document, at=AT, master_data=data))) == {"A01"}
    assert set(reasons(redispatch.acknowledge(document, at=AT, master_data=data, strict=True))) == {
        "A02",
        code,
    }
    oldest = redispatch.acknowledge(document, at=AT, master_data=data, strict=True, version="1.0c")
    assert set(reasons(oldest)) == {"A02"}
