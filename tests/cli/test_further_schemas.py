"""A version that BDEW has published and we do not know yet."""

import pytest

from tests.support import edited, example, run, value

NEXT = ('"1.0d"', '"9.9"')


def test_show_takes_it(next_xsd):
    new = example("kostenblatt", NEXT)
    assert "version.unknown" in run("show", "-", stdin=new).stderr
    result = run("show", "-", "--schema", next_xsd, stdin=new)
    assert (result.exit_code, result.stdout.split(":")[0]) == (0, "Kostenblatt 9.9")


def test_show_copes_with_a_renamed_element(next_xsd):
    next_xsd.write_text(
        edited(next_xsd.read_text("utf-8"), ('"MeasurementUnit"', '"Einheit"')), "utf-8"
    )
    new = example("kostenblatt", NEXT, ("MeasurementUnit", "Einheit"))
    result = run("show", "-", "--schema", next_xsd, stdin=new)
    assert (result.exit_code, "Einheit" in result.stdout) == (0, True), result.stderr


@pytest.mark.parametrize("name", ["kostenblatt", "kaskade"])
def test_other_versions_and_formats_keep_their_own_schema(next_xsd, name):
    assert run("show", "-", "--schema", next_xsd, stdin=example(name)).exit_code == 0


def test_diff_compares_across_the_change_of_version(next_xsd, tmp_path):
    (tmp_path / "old.xml").write_bytes(example("kostenblatt"))
    new = example("kostenblatt", NEXT, value("DocumentVersion", "2"))
    assert run(
        "diff", tmp_path / "old.xml", "-", "--schema", next_xsd, stdin=new
    ).stdout.splitlines() == [
        "header: format version 1.0d -> 9.9",
        "header: DocumentVersion 1 -> 2",
    ]
