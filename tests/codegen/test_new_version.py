"""Follows docs/new-version.md in a temporary copy, with invented versions in BDEW's style."""

import os
import shutil
import subprocess
import sys

import pytest

from redispatch.core.xsd import catalogue
from tests.core.xsd.bdew_style import bdew_style
from tests.support import ROOT, edited, example, value

pytestmark = [
    pytest.mark.skipif(os.name == "nt", reason="codegen.sh needs bash"),
    pytest.mark.xdist_group("new version"),  # so that only one process builds the copy
]

NEW_FIELD = '<xsd:element name="Größe" type="xsd:string" minOccurs="0"/><xsd:element name="type"'
INVENTED = [
    ("Kaskade", "9.9", [('<xsd:element name="type"', NEW_FIELD)]),
    ("AcknowledgementDocument", "9.9a", []),
    ("Kostenblatt", "9.9b", [('"Status"', '"Betriebsart"'), ("OriginalDocumentVersion", "Alt")]),
]


def files_in(folder):
    paths = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder): path.read_bytes() for path in paths if path.is_file()}


def inside(copy, *command):
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(str(copy / name) for name in ("src", "generated")),
        "REDISPATCH_CODEGEN_VENV": os.environ.get("REDISPATCH_CODEGEN_VENV")
        or str(ROOT / ".venv-codegen"),
        "PYTHON": sys.executable,
    }
    return subprocess.run(
        command, cwd=copy, env=environment, capture_output=True, text=True, check=False
    )


def python(copy, *arguments):
    return inside(copy, sys.executable, *arguments)


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout")
    for name in ("schemas", "codegen", "generated", "src", "tests", "examples"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("codegen.sh", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    # Earlier versions and other formats would only take time; CI checks them with `codegen.sh --check`.
    rows = (ROOT / "schemas/catalogue.toml").read_text("utf-8").split("[[version]]")
    entries = ""
    for name, version, edits in INVENTED:
        newest = catalogue.versions_of(name)[-1]
        package = newest.stem.partition("/")[0]
        path = f"{package}/XSD {version} Lesefassung.xsd"
        (folder / "schemas" / path).write_text(edited(bdew_style(newest, version), *edits), "utf-8")
        needed = (row for row in rows if row.partition("from = ")[2] >= "2025-10-01")
        entries += "".join(f"[[version]]{row}" for row in needed if f'"{package}/' in row)
        entries += f'[[version]]\nschema = "{path}"\nfrom = 2090-04-01\n'
    (folder / "schemas/catalogue.toml").write_text(entries, "utf-8")
    drift = inside(folder, "./codegen.sh", "--check")
    assert (drift.returncode, "v9_9.py" in drift.stderr) == (1, True), drift.stderr
    assert files_in(folder / "generated") == files_in(ROOT / "generated")
    result = inside(folder, "./codegen.sh")
    assert result.returncode == 0, result.stderr
    return folder


def test_no_older_module_changes(copy):
    before, after = files_in(ROOT / "generated"), files_in(copy / "generated")
    changed = {path.stem for path in before.keys() & after if before[path] != after[path]}
    assert (changed, len(before.keys() & after) > 12) == ({"catalogue", "__init__"}, True)


def test_the_older_version_ends_where_the_new_one_begins(copy):
    lines = python(copy, "-m", "redispatch", "formats").stdout.splitlines()
    rows = [line.split()[1:4] for line in lines if line.startswith("Kaskade")]
    assert (rows[-2][2], rows[-1]) == ("2090-03-31", ["9.9", "2090-04-01", "open"])


def test_detection_bindings_rules_and_ack_pick_it_up(copy):
    new = [('"1.0">', '"9.9">'), ("<type>", "<Größe>neu</Größe><type>"), ("2026-", "2090-")]
    (copy / "good.xml").write_bytes(example("kaskade", *new))
    (copy / "bad.xml").write_bytes(example("kaskade", *new, value("quantity", "0")))
    script = """
import datetime, decimal, redispatch
from redispatch_bindings.kaskade.v9_9 import Kaskade, TimeSeries
from redispatch_bindings import kaskade
document = redispatch.parse("good.xml", Kaskade)
assert isinstance(document, kaskade.Kaskade)
assert redispatch.parse(redispatch.serialize(document)) == document
assert redispatch.build(redispatch.export(document)) == [document]
assert isinstance(document.time_series, TimeSeries)
assert isinstance(document.time_series.available_period.point.quantity, decimal.Decimal)
ack = redispatch.acknowledge("bad.xml", at=datetime.datetime(2090, 12, 21, 10))
print(document.groesse, document.revision_number + 1, redispatch.validate(document).findings)
assert redispatch.meaning(document.sender_market_participant_market_role_type) == "grid operator"
print(ack.dtd_bdew_nachrichten_version, *(reason.reason_code.v for reason in ack.reason))
"""
    result = python(copy, "-c", script)
    assert result.stdout.splitlines() == ["neu 2 []", "9.9a A02 Z16"], result.stderr


def test_a_rule_whose_element_is_gone_fails_a_test(copy):
    output = python(copy, "-m", "pytest", "-vv", "tests/core/formats/test_versions.py").stdout
    assert "kostenblatt.status: this version has no /Kostenblatt/CostTimeSeries/Status" in output
    assert "history.forwarded: this version has no /Kostenblatt/CostTimeSeries/Original" in output
    assert "2 failed" in output
