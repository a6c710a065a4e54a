import bz2
import gzip
import io
import re
import sys

import pytest

import redispatch
from tests.benchmarks.documents import planning_document
from tests.support import (
    ROOT,
    edited,
    example,
    example_text,
    line_of,
    only_finding,
    run_process,
    value,
)

CLEAN = example_text("stammdaten")  # has an umlaut, and a namespace
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:x absent.xsd"'


def declared(encoding):
    return CLEAN.replace("UTF-8", encoding)


def with_doctype(doctype):
    return CLEAN.replace("<Stammdaten", f"{doctype}\n<Stammdaten", 1)


SAME_AS_CLEAN = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": declared("UTF-16").encode("utf-16"),
    "utf-16 without bom": declared("UTF-16").encode("utf-16-be"),
    "utf-16 saved by an editor": CLEAN.encode("utf-16"),
    "utf-32": declared("UTF-32").encode("utf-32"),
    "latin-1": declared("ISO-8859-1").encode("latin-1"),
    "windows-1252": declared("windows-1252").encode("cp1252"),
    "no declaration": CLEAN.partition("\n")[2].encode(),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "gzip": gzip.compress(CLEAN.encode()),
    "schema location": CLEAN.replace("<Stammdaten", f"<Stammdaten {XSI}").encode(),
    "external dtd": with_doctype('<!DOCTYPE Stammdaten SYSTEM "absent.dtd">').encode(),
    "comments": edited(CLEAN, (">", "><!-- c --><?pi x?>"), ("Z03</", "Z<!---->03</")).encode(),
    "cdata": CLEAN.replace("STAMM-1220", "<![CDATA[STAMM-1220]]>").encode(),
    "prefix": edited(CLEAN, (r"<(/?)(\w)", r"<\1s:\2"), ("xmlns=", "xmlns:s=")).encode(),
    "padded": edited(CLEAN, (">A18<", "> A18\n<"), ('"CWINDPARK16"', '" CWINDPARK16 "')).encode(),
}


@pytest.mark.parametrize("name", SAME_AS_CLEAN)
def test_other_spellings_read_like_the_clean_file(name):
    assert redispatch.validate(SAME_AS_CLEAN[name]).findings == []
    assert redispatch.parse(SAME_AS_CLEAN[name]) == redispatch.parse(CLEAN.encode())


def test_path_bytes_and_file_are_all_sources(tmp_path):
    path = tmp_path / "a.xml.gz"
    path.write_bytes(SAME_AS_CLEAN["gzip"])
    sources = [path, str(path), bytearray(path.read_bytes()), io.BytesIO(path.read_bytes())]
    assert [redispatch.validate(source).valid for source in sources] == [True] * 4


def test_blanks_beside_a_comment_stay_in_the_value():
    data = example("stammdaten", (">STAMM-1220<", "> <!-- c -->A<"))
    assert redispatch.parse(data).document_identification == " A"


WORKBOOKS = ROOT / "tests/tables/files/workbooks"
ZIPPED = gzip.compress(CLEAN.encode())
ENTITY = '<!DOCTYPE Stammdaten [<!ENTITY % e SYSTEM "absent.txt"> %e;]>'


@pytest.mark.parametrize(
    ("data", "rule", "words"),
    [
        (b"", "input.empty", "empty"),
        (b"\xef\xbb\xbf \n", "input.empty", "empty"),
        (CLEAN.encode()[:900], "xml.syntax", "cut off"),
        (b"Start;Qty", "xml.syntax", "not XML"),
        ("Größe;Qty".encode("cp1252"), "xml.syntax", 'not XML: it begins with "Gr??e;Qty"'),
        ("Größe;Qty".encode("utf-16"), "xml.syntax", 'not XML: it begins with "Größe;Qty"'),
        ((ROOT / "tests/tables/stored/v2-wide.xlsx").read_bytes(), "xml.syntax", "Excel workbook"),
        ((WORKBOOKS / "plan.ods").read_bytes(), "xml.syntax", "a spreadsheet, not XML"),
        ((WORKBOOKS / "plan.xls").read_bytes(), "xml.syntax", ".xls workbook, not XML"),
        (b"PK\x03\x04\x14\0\xfc", "xml.syntax", "ZIP archive"),
        (bz2.compress(CLEAN.encode()), "xml.syntax", "only gzip"),
        (b"%PDF-1.7\n%\xe2\xe3", "xml.syntax", "PDF file"),
        (b"\x89PNG\r\n", "xml.syntax", "picture"),
        (b"<!DOCTYPE html>\n<html><br></html>", "xml.syntax", "web page"),
        (b"\xef\xbb", "input.encoding", "cut off"),
        (b"\xef\xbb\xbf" + CLEAN.encode("cp1252"), "input.encoding", "0xFC"),
        (b"\n" + CLEAN.encode(), "xml.syntax", "very first"),
        (CLEAN.replace("STAMM", "A & B").encode(), "xml.syntax", "&amp;"),
        (b"<html/>", "format.unknown", "Stammdaten"),
        (CLEAN.replace('"1.4b"', '"9.9"').encode(), "version.unknown", "1.4b"),
        (CLEAN.encode("cp1252"), "input.encoding", "0xFC"),
        (declared("UTF-16").encode(), "input.encoding", "not written in it"),
        (declared("klingon").encode(), "input.encoding", "klingon"),
        (with_doctype(ENTITY).encode(), "xml.entities", "entities"),
        (with_doctype(ENTITY).encode("utf-16"), "xml.entities", "entities"),
        (ZIPPED[:-30], "input.gzip", "cut off"),
        (ZIPPED[:-8] + bytes(8), "input.gzip", "damaged"),
        (b"<a>" * 300 + b"</a>" * 300, "input.limit", "256 deep"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_what_cannot_be_read_gets_one_finding_with_the_cause(data, rule, words):
    finding = only_finding(data)
    assert (finding.rule, words in finding.message) == (rule, True), finding


def test_the_size_limit_counts_after_unzipping():
    size = len(CLEAN.encode())
    assert redispatch.validate(ZIPPED, max_size=size).valid
    assert redispatch.validate(ZIPPED, max_size=size - 1).findings[0].rule == "input.limit"


@pytest.mark.skipif(sys.platform != "linux", reason="sets an address-space limit")
@pytest.mark.parametrize(("chunk", "mebibytes"), [(b" ", 4096), (b"<a/>", 120)])
def test_a_bomb_is_refused_under_a_memory_cap(tmp_path, chunk, mebibytes):
    import resource

    member = gzip.compress(chunk * (2**20 // len(chunk)))
    (tmp_path / "bomb.xml.gz").write_bytes(gzip.compress(b"<Kostenblatt>") + member * mebibytes)
    result = run_process(
        "validate",
        tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**31,) * 2),
    )
    assert (result.returncode, result.stderr) == (1, b"")
    assert b"input.limit" in result.stdout


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_lines_are_exact_beyond_65535(line_end):
    data = planning_document(200).replace(b"  <Planned", b"  <!-- <a>\n --><Planned")
    data = re.sub(rb'(?s)("TS-180".*?<Qty v=")[^"]*', rb"\g<1>1,5", data, count=1)
    data = data.replace(b'"TS-199"', b'"TS-7" ')
    expected = [line_of(data, '"1,5"'), line_of(data, '"TS-7" ')]
    assert min(expected) > 65535
    findings = redispatch.validate(data.replace(b"\n", line_end)).findings
    assert [finding.line for finding in findings] == expected


@pytest.mark.parametrize(
    ("created", "version", "rules"),
    [
        ("2026-03-31T21:59:59Z", "1.0f", []),
        ("2026-03-31T22:00:00Z", "1.0g", []),
        ("2024-04-02T21:59:59Z", "1.0c", []),
        ("2024-04-02T22:00:00Z", "1.0d", []),
        ("2021-09-01T10:00:00Z", "1.0", ["version.in-force"]),
    ],
)
def test_a_file_without_a_version_is_checked_as_the_one_then_in_force(created, version, rules):
    edits = (' DtdBDEWNachrichtenVersion="1.0g"', ""), value("DocumentDateTime", created)
    report = redispatch.validate(example("acknowledgement", *edits))
    assert (report.version, [finding.rule for finding in report.findings]) == (version, rules)
