"""Loads the master data against which other documents are held."""

import io
import os
import re
from collections.abc import Iterable, Iterator
from typing import Self, TypeAlias

from redispatch.core import formats
from redispatch.core.folders import PathName, documents_in
from redispatch.core.formats.stammdaten.announcements import HARMLESS_RULES
from redispatch.core.language import tr
from redispatch.core.reading.sources import MAX_SIZE, read_head, source_name
from redispatch.core.resources.announcement import Announcement
from redispatch.core.resources.register import Register
from redispatch.core.validation.pipeline import Checkable, CheckOptions, inspect
from redispatch.core.wording import system_error
from redispatch.errors import UnusableMasterData

# One can iterate over these too.
_ONE_SOURCE = (str, bytes, bytearray, memoryview, io.IOBase)
_HEAD_SIZE = 4096
_ROOT_NAME = re.compile(rb"(?s)(?:\xef\xbb\xbf|\s|<\?.*?\?>|<!--.*?-->)*+<(?:[\w.-]+:)?(\w+)[\s/>]")


class MasterData(Register):
    """The resources of some Stammdaten. Load them once, and use them for many documents."""

    @classmethod
    def load(cls, *sources: Checkable, max_size: int = MAX_SIZE) -> Self:
        """Read Stammdaten of any version: paths, folders, bytes, files or generated documents.

        In a folder, documents of other formats are passed over. Raises `UnusableMasterData` if
        a source cannot be read, has an error in what is read of it, or contradicts another.
        """
        if not sources:
            raise UnusableMasterData(tr("no master data were given"))
        options = CheckOptions(max_size=max_size, ignore=HARMLESS_RULES)
        announcements: list[Announcement] = []
        for source in sources:
            try:
                announcements += _announced_in(source, options)
            except OSError as error:
                path = error.filename or source_name(source)
                raise _unreadable(path, system_error(error)) from None
        return cls(announcements)


MasterDataLike: TypeAlias = MasterData | Checkable | Iterable[Checkable]


def as_master_data(given: MasterDataLike | None) -> MasterData | None:
    """The master data in a caller's argument, which may hold them loaded, or their sources."""
    if given is None or isinstance(given, MasterData):
        return given
    if isinstance(given, Iterable) and not isinstance(given, _ONE_SOURCE):
        sources: list[Checkable] = list(given)
        return MasterData.load(*sources) if sources else None
    return MasterData.load(given)  # type: ignore[arg-type]


def _announced_in(source: Checkable, options: CheckOptions) -> Iterable[Announcement]:
    if isinstance(source, str | os.PathLike) and os.path.isdir(source):
        return _announced_in_folder(source, options)
    announced = _announced_in_file(source, options)
    if announced is None:
        raise UnusableMasterData(
            tr("{path} is not a Stammdaten document", path=source_name(source))
        )
    return announced


def _announced_in_folder(folder: PathName, options: CheckOptions) -> Iterator[Announcement]:
    has_master_data = False
    for path in documents_in(folder):
        # The first bytes spare a large archive the check of every plan in it.
        root = _ROOT_NAME.match(read_head(path, _HEAD_SIZE))
        if root and not _holds_master_data(root[1].decode()):
            continue
        announced = _announced_in_file(path, options)
        if announced is not None:
            has_master_data = True
            yield from announced
    if not has_master_data:
        raise UnusableMasterData(
            tr("{folder} holds no Stammdaten documents (*.xml, *.xml.gz)", folder=folder)
        )


def _announced_in_file(source: Checkable, options: CheckOptions) -> list[Announcement] | None:
    """What a file announces; None if it is of another format."""
    report, document, parsed, _ = inspect(source, options)
    if parsed is not None and not _holds_master_data(report.format or ""):
        return None
    name = source_name(source)
    if document is None or not report.valid:
        raise UnusableMasterData(
            tr("the master data have an error: {finding}", finding=str(report.errors[0]))
        )
    read = formats.format_of(document.schema.format).announcements
    assert read is not None
    try:
        return list(read(document, name))
    except (ValueError, ArithmeticError) as error:  # only an informational schema takes such values
        raise _unreadable(name, str(error)) from None


def _unreadable(path: str, cause: str) -> UnusableMasterData:
    return UnusableMasterData(
        tr("cannot read the master data {path}: {cause}", path=path, cause=cause)
    )


def _holds_master_data(format_name: str) -> bool:
    if not formats.is_declared(format_name):
        return False
    return formats.format_of(format_name).announcements is not None
