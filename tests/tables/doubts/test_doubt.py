"""How doubts are said, and how `strict` refuses for them."""

import pickle

import pytest

import redispatch
from redispatch import Doubt, Doubtful, DoubtKind
from redispatch.tables.doubts.doubt import doubt_lines
from tests.support import ROOT, example, run, utc
from tests.tables.sheets import COSTS, FIELDS, built, curve, doubts, read_back, table

DOUBTFUL = curve([5] * 95 + [99999])
OPTIONS = [f"--set={name}={text}" for name, text in FIELDS.items()]
CREATED = utc(2026, 12, 20, 15)
CHANGE = "von;bis;MW;Bemerkung\n10:00;11:00;1;storniert am 18.12."


def test_a_doubt_is_data_and_the_last_line_of_the_read_back():
    found = read_back(DOUBTFUL)
    (doubt,) = found.doubts
    assert (doubt.kind, doubt.origin) == (DoubtKind.OUTLIER, "row 97, column B (MW)")
    assert found.lines()[-1] == f"doubt outlier: row 97, column B (MW): {doubt.message}"
    assert pickle.loads(pickle.dumps(found)).doubts == [doubt]


def test_without_a_read_back_a_doubt_is_a_warning():
    with pytest.warns(UserWarning, match="99999 MW is far above") as caught:
        built(DOUBTFUL)
    assert caught[0].filename.endswith("sheets.py")


def test_strict_refuses_for_a_doubt():
    with pytest.raises(Doubtful) as caught:
        built(DOUBTFUL, strict=True)
    assert [doubt.kind for doubt in caught.value.doubts] == ["outlier"]


def test_strict_refuses_for_a_warning_on_the_document():
    with pytest.raises(Doubtful) as caught:
        built("von;bis;€/MWh\n21.12.2026;21.12.2026;80", COSTS, strict=True)
    assert [finding.rule for finding in caught.value.warnings] == ["kostenblatt.kind"]


def test_a_quiet_command_says_the_doubt():
    result = run("build", "-", *OPTIONS, "--quiet", stdin=DOUBTFUL)
    assert result.exit_code == 0
    assert result.stderr.startswith("doubt outlier: row 97")


def test_a_strict_command_writes_nothing_not_even_the_sound_days(tmp_path):
    text = curve([5] * 191 + [99999])
    result = run("build", "-", *OPTIONS, "--strict", "-o", f"{tmp_path}/out/", stdin=text)
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "doubt outlier" in result.stderr


def test_strict_builds_a_plain_table():
    folder = ROOT / "examples/tables"
    for name in ("sheet", "plan"):
        result = run(
            "build", folder / f"{name}.csv", "--fields", folder / f"{name}.toml", "--strict"
        )
        assert result.exit_code == 0, result.stderr


@pytest.mark.parametrize(
    ("name", "follow_up"),
    [("planned_resource_schedule", redispatch.revise), ("activation", redispatch.answer)],
)
def test_the_table_of_a_follow_up_raises_doubts(name, follow_up):
    earlier = redispatch.parse(example(name))
    details = {"series": next(redispatch.points(earlier)).series, "at": CREATED}
    lines = []
    follow_up(earlier, CHANGE.encode(), read_back=lines.append, **details)
    assert [line.doubt.kind for line in lines if hasattr(line, "doubt")] == ["cancelled"]
    with pytest.warns(UserWarning, match="storniert"):
        follow_up(earlier, CHANGE.encode(), **details)
    with pytest.raises(Doubtful):
        follow_up(earlier, CHANGE.encode(), strict=True, **details)


def test_a_strict_revision_writes_nothing(tmp_path):
    (plan,) = built(table())
    (tmp_path / "plan.xml").write_bytes(redispatch.serialize(plan))
    call = ["revise", tmp_path / "plan.xml", "-", "--at", "2026-12-20T15:00"]
    assert "doubt cancelled" in run(*call, stdin=CHANGE).stderr
    result = run(*call, "--strict", stdin=CHANGE)
    assert (result.exit_code, result.stdout) == (1, "")


def test_of_too_many_doubts_every_kind_is_shown():
    many = [Doubt(DoubtKind.CANCELLED, f"row {row}", "") for row in range(30)]
    lines = doubt_lines([*many, Doubt(DoubtKind.HIDDEN, "row 9", "")])
    assert lines[-2:] == ["doubt hidden: row 9: ", "and 11 more"]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize(
    "name",
    ["activation", "beschaffungsanforderung", "beschaffungsvorbehalt", "kaskade", "kostenblatt", "network_constraint", "planned_resource_schedule", "unavailability"],
)  # fmt: skip
def test_an_export_raises_none(name, kind):
    assert doubts(redispatch.export(example(name), kind), {}) == []
