"""The examples tell one story, in which no file contradicts another."""

import pytest

import redispatch
from tests.support import EXAMPLES, run

TABLES = EXAMPLES / "tables"
MASTER_DATA = [EXAMPLES, EXAMPLES / "stammdaten.xml", TABLES / "first-master-data.xlsx"]


@pytest.mark.parametrize("master_data", MASTER_DATA, ids=lambda path: path.name)
def test_the_examples_pass_the_strictest_check(master_data):
    result = run("validate", "--strict", "--history", "--master-data", master_data, EXAMPLES)
    assert result.exit_code == 0, result.output


@pytest.mark.parametrize("kind", ["xlsx", "json"])
def test_the_master_data_come_back_from_an_export(kind):
    path = EXAMPLES / "stammdaten.xml"
    assert redispatch.build(redispatch.export(path, kind)) == [redispatch.parse(path)]


@pytest.mark.parametrize("name", ["outage", "plan", "sheet"])
def test_a_table_agrees_with_the_master_data(name, tmp_path):
    table, fields = TABLES / f"{name}.csv", TABLES / f"{name}.toml"
    options = "--fields", fields, "--master-data", EXAMPLES, "--strict"
    result = run("build", table, *options, "-o", tmp_path)
    assert result.exit_code == 0, result.output
