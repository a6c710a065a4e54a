import gc

import pytest
from hypothesis import settings

from redispatch.core.xsd import catalogue
from tests.core.xsd.bdew_style import bdew_style
from tests.support import edited

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=25)
settings.load_profile("seeded")

# With the classes of every version loaded, each search for cycles is slow.
gc.set_threshold(50_000)


@pytest.fixture
def next_xsd(tmp_path):
    """The schema of a Kostenblatt 9.9, as BDEW would publish it."""
    path = tmp_path / "Kostenblatt 9.9.xsd"
    path.write_text(bdew_style(catalogue.find("Kostenblatt", "1.0d"), "9.9"), "utf-8")
    return path


@pytest.fixture
def xsd(tmp_path):
    """Writes a version's schema as BDEW would publish it, with edits, and gives its path."""

    def write(entry, version, *edits):
        path = tmp_path / "BDEW Datei 1.xsd"
        path.write_text(edited(bdew_style(entry, version), *edits), "utf-8")
        return path

    return write
