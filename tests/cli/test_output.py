"""Every command writes in the same way, and none loses a file."""

import gzip
import os
import shutil
from pathlib import Path

import pytest

import redispatch
from tests.support import EXAMPLES, OPERATOR, PLANT, example, run, run_process, value

AT = ("--at", "2026-12-20T14:05")
FIELDS = ("--fields", "sheet.toml", "--set", "Identification=PLAN", "--quiet")
BUILD = ("build", "sheet.csv", *FIELDS, "--set", "Created=2026-12-20T14:00")
REVISE = ("revise", "costs.xml", "--during", "08:00-14:00=80", *AT)
ACK = ("ack", "costs.xml", *AT)
NAMING = [
    BUILD,
    REVISE,
    ("answer", "order.xml", "--id", "ANSWER", *AT),
    ("withdraw", "costs.xml", *AT),
    ("forward", "costs.xml", "--to", OPERATOR, *AT),
]
OTHERS = [
    ("export", "costs.xml", "--format", "csv"),
    ("summary", "order.xml"),
    ("validate", "costs.xml"),
    ("schema", "Kostenblatt", "1.0d"),
]
DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n<'
SECOND_COSTS = "20261221_Z05_9999000003034_9999000002028_KOSTEN-1221_002.xml"


def each(commands):
    return pytest.mark.parametrize("command", commands, ids=lambda command: command[0])


def contents(folder="sent"):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def sheet_for(day):
    text = (EXAMPLES / "tables" / "sheet.csv").read_bytes()
    Path("sheet.csv").write_bytes(text.replace(b"21.12.2026", day))


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLES / "kostenblatt.xml", "costs.xml")
    for name in ("sheet.csv", "sheet.toml", "outage.csv", "outage.toml"):
        shutil.copy(EXAMPLES / "tables" / name, name)
    run("forward", EXAMPLES / "activation.xml", "--to", PLANT, *AT, "-o", "order.xml")


@each([*NAMING, ACK])
def test_a_path_that_ends_in_a_separator_is_a_folder(command):
    assert run(*command, "-o", "new/sent/").exit_code == 0
    [(name, data)] = contents("new/sent").items()
    assert name.endswith(".xml")
    assert data.startswith(DECLARATION)
    assert redispatch.validate(data).valid


@each(OTHERS)
def test_a_result_without_a_name_needs_a_file(command):
    result = run(*command, "-o", "sent/")
    assert (result.exit_code, os.path.exists("sent")) == (2, False)
    assert "sent/ is a folder" in result.stderr


@each([REVISE, ACK])
def test_a_file_is_not_taken_for_a_folder(command):
    Path("sent").write_text("notes")
    assert "is a file, not a folder" in run(*command, "-o", "sent/").stderr
    assert Path("sent").read_text() == "notes"


@each([*NAMING, *OTHERS])
def test_a_named_file_is_replaced_and_zipped_by_its_name(command):
    Path("a.GZ").write_text("old")
    assert run(*command, "-o", "a.GZ").exit_code == 0
    assert gzip.decompress(Path("a.GZ").read_bytes()) == run(*command).stdout_bytes


@each([*NAMING, ACK])
def test_gzip_zips_into_a_folder_and_a_pipe_but_not_under_a_plain_name(command):
    run(*command, "--gzip", "-o", "sent/")
    [(name, data)] = contents().items()
    assert name.endswith(".xml.gz")
    assert gzip.decompress(data).startswith(DECLARATION)
    assert gzip.decompress(run(*command, "--gzip").stdout_bytes).startswith(DECLARATION)
    assert (run(*command, "--gzip", "-o", "a.xml").exit_code, os.path.exists("a.xml")) == (2, False)


def test_the_type_of_a_zipped_export_is_that_of_its_name():
    run("export", "costs.xml", "-o", "a.json.gz")
    assert gzip.decompress(Path("a.json.gz").read_bytes()).startswith(b"{")
    built = run("build", "a.json.gz").stdout_bytes
    assert built.startswith(DECLARATION)
    assert redispatch.parse(built) == redispatch.parse("costs.xml")


@pytest.mark.parametrize("first", [(), ("--gzip",)])
@pytest.mark.parametrize("second", [(), ("--gzip",)])
def test_a_revision_that_has_gone_out_is_kept(first, second):
    run(*REVISE, *first, "-o", "sent/")
    before = contents()
    other = ("revise", "costs.xml", "--during", "08:00-14:00=70", *AT, *second, "-o", "sent")
    result = run(*other)
    assert (result.exit_code, result.stdout, contents()) == (2, "", before)
    assert 'another document as revision 2 of "KOSTEN-1221"' in result.stderr
    assert "--force" in result.stderr
    assert b'"70' in redispatch.serialize(redispatch.parse(run(*other, "--force").stdout.strip()))


@each(NAMING)
def test_a_document_that_differs_only_in_its_creation_time_is_the_same(command):
    run(*command, "-o", "sent/")
    later = [part.replace("2026-12-20T14:0", "2026-12-20T14:1") for part in command]
    assert run(*later, "-o", "sent/").exit_code == 0
    assert list(contents().values()) == [run(*later).stdout_bytes]


@pytest.mark.parametrize("data", [b"", b"notes", b"\x1f\x8b broken"])
def test_a_file_that_is_no_document_is_kept(data):
    os.mkdir("sent")
    Path("sent", SECOND_COSTS).write_bytes(data)
    assert (run(*REVISE, "-o", "sent").exit_code, contents()) == (2, {SECOND_COSTS: data})


def test_two_plants_with_one_identification_do_not_leave_one_plan():
    run(*BUILD, "-o", "sent/")
    before = contents()
    result = run(*BUILD, "--set", "Resource=CWINDPARK24", "-o", "sent/")
    assert (result.exit_code, contents()) == (2, before)


@pytest.mark.parametrize("first", ["sent/", "sent/monday.xml", "sent/monday.XML.gz"])
def test_another_day_needs_another_identification(first):
    os.mkdir("sent")
    run(*BUILD, "-o", first)
    sheet_for(b"22.12.2026")
    result = run(*BUILD, "-o", "sent/")
    assert (result.exit_code, len(contents())) == (2, 1)
    assert "2026-12-22 needs an identification of its own" in result.stderr
    assert run(*BUILD, "--set", "Identification=NEXT", "-o", "sent/").exit_code == 0
    assert run(*BUILD, "--force", "-o", "sent/").exit_code == 0
    assert len(contents()) == 3


@pytest.mark.parametrize("encoding", ["utf-16", "iso-8859-1"])
def test_another_day_is_found_in_any_encoding_and_after_a_long_comment(encoding):
    body = run(*BUILD).stdout.partition("\n")[2]
    text = f'<?xml version="1.0" encoding="{encoding}"?><!-- {"ä" * 5000} -->{body}'
    os.mkdir("sent")
    Path("sent/monday.xml").write_text(text, encoding)
    sheet_for(b"22.12.2026")
    assert "sent/monday.xml already holds" in run(*BUILD, "-o", "sent/").stderr


def test_the_examples_fields_serve_every_day():
    for day in (b"21.12.2026", b"22.12.2026"):
        sheet_for(day)
        assert run("build", "sheet.csv", "--fields", "sheet.toml", "-o", "sent/").exit_code == 0
    assert run("validate", "--history", "sent").exit_code == 0


def test_a_draft_for_the_same_day_gets_a_warning():
    os.mkdir("sent")
    Path("sent/draft.xml").write_bytes(example("kostenblatt", value("DocumentVersion", "2")))
    result = run(*REVISE, "-o", "sent")
    assert (result.exit_code, len(contents())) == (0, 2)
    assert "warning: sent/draft.xml already holds another document" in result.stderr


def test_one_conflict_stops_all_documents_of_a_call():
    build = ("build", "outage.csv", "--fields", "outage.toml", "-o", "sent")
    first_day, _ = run(*build).stdout.split()
    os.remove(first_day)
    before = contents()
    Path("outage.csv").write_bytes(Path("outage.csv").read_bytes().replace(b"3,6", b"2,4"))
    assert (run(*build).exit_code, contents()) == (2, before)


def test_acks_in_a_folder_are_numbered_whether_zipped_or_not():
    for options in ((), ("--gzip",), ()):
        run(*ACK, *options, "-o", "sent/")
    assert set(contents()) == {"costs_ACK.xml", "costs_ACK_2.xml.gz", "costs_ACK_3.xml"}


@pytest.mark.parametrize(
    ("command", "name"),
    [
        *((command, command[1]) for command in [*NAMING, ACK, *OTHERS[:3]]),
        (BUILD, "sheet.toml"),
        (("revise", "costs.xml", "sheet.csv"), "sheet.csv"),
        (("answer", "order.xml", "sheet.csv"), "sheet.csv"),
        *(((*command, "--schema", "a.xsd"), "a.xsd") for command in (ACK, OTHERS[0], OTHERS[2])),
        *((command, "pyproject.toml") for command in (BUILD, ACK, OTHERS[2])),
        *(
            ((*command, "--master-data", "plants.xml"), "plants.xml")
            for command in (BUILD, REVISE, ACK, OTHERS[2])
        ),
    ],
    ids=str,
)
def test_no_input_is_overwritten_however_it_is_reached(command, name):
    run("schema", "Kostenblatt", "1.0d", "-o", "a.xsd")
    Path("pyproject.toml").write_text("[tool.redispatch]")
    shutil.copy(EXAMPLES / "stammdaten.xml", "plants.xml")
    before = Path(name).read_bytes()
    os.symlink(name, "link")
    os.link(name, "twin")
    for output in (name, "link", "twin", os.path.abspath(name), f"absent/../{name}"):
        result = run(*command, "-o", output)
        assert (result.exit_code, "is the input" in result.stderr) == (2, True)
    assert Path(name).read_bytes() == before


def test_not_even_force_overwrites_an_input():
    shutil.copy("costs.xml", SECOND_COSTS)
    assert "is the input" in run("withdraw", SECOND_COSTS, *AT, "--force", "-o", ".").stderr


def test_a_picture_does_not_overwrite_its_document():
    os.symlink("order.xml", "a.svg")
    assert "is the input" in run("show", "order.xml", "--plot", "a.svg").stderr


def test_a_file_on_standard_input_is_an_input():
    with open("costs.xml", "rb") as file:
        assert b"is the input" in run_process("ack", "-", "-o", "costs.xml", stdin=file).stderr


@pytest.mark.parametrize("given", [(".",), ("costs.xml", "--ledger", "ledger.sqlite")])
def test_a_file_is_no_outbox(given):
    result = run("ack", *given, "-o", "order.xml")
    assert (result.exit_code, "order.xml is a file, not a folder" in result.stderr) == (2, True)
    assert not Path("ledger.sqlite").exists()
