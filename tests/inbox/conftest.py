import pytest


@pytest.fixture
def inbox(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


@pytest.fixture
def outbox(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def ledger(tmp_path):
    return tmp_path / "ledger.db"
