from tests.project import interface


def test_nothing_that_was_released_has_gone():
    assert sorted(interface.released() - interface.current()) == []
