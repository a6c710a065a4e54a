"""Codes are found by their German meanings, whatever de.po says today."""

import pytest

import redispatch
from redispatch.authoring.field_names import as_code
from redispatch.authoring.german_meanings import WORDINGS
from tests.project.translations import stored_catalogue, wordings


def test_the_list_has_every_wording_of_the_catalogue():
    """If it fails, run tests/project/translations.py."""
    assert wordings(stored_catalogue()) <= set(WORDINGS.read_text("utf-8").splitlines())


@pytest.mark.parametrize("entry", redispatch.all_versions(), ids=str)
def test_each_german_meaning_gives_its_code(entry):
    for declaration in entry.schema.root.walk():
        for _, declared in declaration.value_types():
            with redispatch.language("de"):
                meanings = {code: declared.meaning(code) for code in declared.codes}
            for code, meaning in meanings.items():
                if meaning and list(meanings.values()).count(meaning) == 1:
                    assert as_code(declared, meaning) == code
