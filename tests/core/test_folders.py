import pytest

from redispatch import RedispatchError
from redispatch.core import folders


def test_folders_give_their_documents_in_a_stable_order(tmp_path):
    for name in ("b.XML", "a.xml.gz", "sub/c.xml", "notes.txt", ".hidden.xml", ".git/d.xml"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    expected = [str(tmp_path / name) for name in ("a.xml.gz", "b.XML", "sub/c.xml")]
    assert folders.expand([tmp_path, tmp_path / "b.XML"]) == expected


def test_a_folder_without_documents_is_an_error(tmp_path):
    with pytest.raises(RedispatchError, match="holds no documents"):
        folders.expand([tmp_path])
