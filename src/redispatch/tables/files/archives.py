"""The zip archive that an .xlsx or .ods workbook is."""

import io
import shutil
import zipfile
from typing import IO


class Archive:
    """Finds a part as Excel does: in any letter case, and with either kind of slash."""

    def __init__(self, data: bytes) -> None:
        self.zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {_plain(item.filename): item for item in self.zip.infolist()}

    def __contains__(self, name: str) -> bool:
        return _plain(name) in self._parts

    def open(self, name: str) -> IO[bytes]:
        return self.zip.open(self._parts[_plain(name)])

    def read(self, name: str) -> bytes:
        """`ZipFile.read` would hold it twice."""
        with self.open(name) as file, io.BytesIO() as content:
            shutil.copyfileobj(file, content)
            return content.getvalue()

    def with_part(self, name: str, content: bytes) -> bytes:
        """A copy of the archive in which this part has another content."""
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
            for key, item in self._parts.items():
                target.writestr(item.filename, content if key == _plain(name) else self.read(key))
        return copy.getvalue()


def _plain(name: str) -> str:
    return name.replace("\\", "/").lower()
