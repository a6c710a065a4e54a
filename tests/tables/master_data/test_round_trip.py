"""Nothing is lost between a document and its workbook."""

import io
import random
import zipfile
from decimal import Decimal
from functools import partialmethod
from pathlib import Path

import pytest

import redispatch
from redispatch.authoring.assembling import Assembly
from redispatch.authoring.formats import authoring_of
from redispatch.core.document.fields import field_type, flatten
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, load
from redispatch.core.xsd import catalogue
from redispatch.errors import CannotExport
from redispatch.tables.files.workbooks import read_workbook
from redispatch.tables.master_data.reading import build_objects
from redispatch.tables.master_data.writing import filled_workbook
from redispatch.tables.read_back import Log
from tests.core.formats.stammdaten.cases import sample_text
from tests.random_documents import random_document
from tests.support import EXAMPLES, example, second, value
from tests.tables.master_data.books import SR, TR, Book

STORED = Path(__file__).parent / "stored"
SCHEMA_ONLY = NO_SIZE_LIMIT._replace(rules=False)
VERSIONS = catalogue.versions_of("Stammdaten")


def content(document):
    root = document.root
    types = {name: field_type(root.declaration, name) for name in flatten(root)}
    return {
        name: Decimal(text) if types[name] and types[name].is_number else text
        for name, text in flatten(root).items()
    }


def comes_back(source):
    return redispatch.build(redispatch.export(source, "xlsx")) == [redispatch.parse(source)]


@pytest.mark.parametrize("entry", VERSIONS, ids=str)
def test_a_random_document_comes_back(entry, monkeypatch):
    # Chance keeps no rules.
    monkeypatch.setattr(Assembly, "finish", partialmethod(Assembly.finish, options=SCHEMA_ONLY))
    for seed in range(2 if entry.last_day else 8):
        document = load(random_document(entry, random.Random(f"{entry} {seed}")), SCHEMA_ONLY)
        data = filled_workbook(document, authoring_of(entry.format).objects)
        grids = read_workbook(data, len(data) * 100)
        assert content(build_objects(grids, grids[0], "back", Log()).document) == content(document)


@pytest.mark.parametrize("version", ["1.0", "1.2a", "1.4"])
def test_an_older_sample_comes_back_as_it_was_written(version):
    (document,) = redispatch.build(redispatch.export(sample_text(version).encode(), "xlsx"))
    written = redispatch.serialize(document).decode()
    assert written[written.index("<Stammdaten") :] == sample_text(version).partition("\n")[2]


@pytest.mark.parametrize(
    "text",
    [
        "=1+1",
        "@A1",
        "",
        " a ",
        "'a",
        "007",
        "1E+5",
        "a&#13;\nb",
        "_x0041_",
        "&lt;r>a&lt;/r>",
        "#N/A",
    ],
)
def test_text_stays_text(text):
    source = example("stammdaten", value("Anlagentyp", text))
    assert comes_back(source)
    with zipfile.ZipFile(io.BytesIO(redispatch.export(source, "xlsx"))) as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


@pytest.mark.parametrize("instant", ["2027-10-31T00:30:00Z", "2027-10-31T01:30:07Z"])
def test_either_autumn_hour_comes_back(instant):
    assert comes_back(example("stammdaten", value("Gueltig_ab", instant)))


def test_objects_with_one_code_keep_their_own_parts():
    source = example("stammdaten", second("SR_Objekt", (">3.6</Netto", ">4.2</Netto")))
    assert Book(source=source).cell(TR, "SR-ID", 3).value == "CWINDPARK16 #2"
    assert comes_back(source)


def test_cells_have_the_type_that_a_person_expects():
    book = Book()
    operator, power = book.cell(SR, "Anschluss"), book.cell(TR, "Nettonennleistung Prod [MW]")
    assert (operator.value, operator.number_format, power.value) == ("9999000001012", "@", 3.6)
    assert book.cell(SR, "Energietraeger").value == "B19 (onshore wind)"
    assert str(book.cell("Document", "Valid from [German time]").value) == "2027-01-01 00:00:00"


def test_a_workbook_holds_one_document():
    with pytest.raises(CannotExport, match="holds one document"):
        redispatch.export([example("stammdaten"), example("kaskade")], "xlsx")


def test_what_a_cell_cannot_hold_is_refused():
    with pytest.raises(CannotExport, match="too long for an Excel cell"):
        redispatch.export(example("stammdaten", value("Anlagentyp", "a" * 40_000)), "xlsx")


@pytest.mark.parametrize(
    ("workbook", "source"),
    [
        (STORED / "v1.xlsx", STORED / "source.xml"),
        (STORED / "v1-libreoffice.xlsx", STORED / "source.xml"),
        (STORED / "v2-en.xlsx", STORED / "source.xml"),
        (STORED / "v2-de.xlsx", STORED / "source.xml"),
        (EXAMPLES / "tables/first-master-data.xlsx", EXAMPLES / "tables/first-master-data.xml"),
    ],
)
def test_a_stored_workbook_still_builds(workbook, source):
    assert redispatch.build(workbook) == [redispatch.parse(source)]
