"""The zip archive that an .xlsx or .ods workbook is."""

import io
import shutil
import zipfile
from typing import IO


class Archive:
    """The parts of a workbook, found as Excel finds them: in any letter case, with either slash."""

    def __init__(self, data: bytes) -> None:
        self.zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {_key(item.filename): item for item in self.zip.infolist()}

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._parts

    def open(self, name: str) -> IO[bytes]:
        """A part, to be read piece by piece."""
        return self.zip.open(self._parts[_key(name)])

    def read(self, name: str) -> bytes:
        """The whole content of a part. `ZipFile.read` would hold it in memory twice."""
        with self.open(name) as file, io.BytesIO() as content:
            shutil.copyfileobj(file, content)
            return content.getvalue()

    def with_part(self, name: str, content: bytes) -> bytes:
        """A copy of the archive in which this part has another content."""
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
            for key, item in self._parts.items():
                if key == _key(name):
                    target.writestr(item.filename, content)
                else:
                    target.writestr(item.filename, self.read(key))
        return copy.getvalue()


def _key(name: str) -> str:
    return name.replace("\\", "/").lower()
