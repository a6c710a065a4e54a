import os

import pytest

from redispatch.system import safe_writing


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.xml").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"a\.xml"):
        safe_writing.write_file(tmp_path / "a.xml", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize("lacking", [(), ("O_TMPFILE",), ("O_TMPFILE", "link")])
def test_a_name_is_given_out_once_on_any_file_system(tmp_path, monkeypatch, lacking):
    def no_links(*_, **__):
        raise PermissionError

    if "O_TMPFILE" in lacking:
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)
    if "link" in lacking:
        monkeypatch.setattr(os, "link", no_links)
    results = [
        safe_writing.create_file(str(tmp_path / "a.xml"), data) for data in (b"first", b"second")
    ]
    assert results == [True, False]
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"first"]
