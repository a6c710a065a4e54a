"""Finds documents in folders."""

import os
from collections.abc import Callable, Iterable
from typing import TypeAlias

from redispatch.core.language import tr
from redispatch.errors import RedispatchError

PathName: TypeAlias = str | os.PathLike[str]

SUFFIXES = (".xml", ".gz")


def documents_in(folder: PathName) -> list[str]:
    """The `.xml` and `.gz` files in and below a folder, sorted."""
    return list(filter(is_document_name, files_in(folder)))


def is_document_name(path: str) -> bool:
    return path.lower().endswith(SUFFIXES)


def files_in(
    folder: PathName, on_error: Callable[[OSError], None] | None = None, without: str | None = None
) -> list[str]:
    """The files in and below a folder, sorted. Hidden ones and links to folders are left out.

    A subfolder that cannot be read goes to `on_error`, if given. `without` is one to leave out.
    """
    found: list[str] = []
    left_out = os.path.realpath(without) if without else None

    def collect(parent: PathName) -> None:
        with os.scandir(parent) as listing:
            entries = [entry for entry in listing if not entry.name.startswith(".")]
        for entry in entries:
            try:
                if entry.is_dir(follow_symlinks=False):
                    if left_out is None or os.path.realpath(entry) != left_out:
                        collect(entry.path)
                elif _is_file(entry):
                    found.append(entry.path)
            except FileNotFoundError:  # archived since it was listed
                continue
            except OSError as error:
                if on_error is None:
                    raise
                on_error(error)

    collect(folder)
    return sorted(found)


def _is_file(entry: os.DirEntry[str]) -> bool:
    """Whether the entry is to be read as a file.

    A broken link is, so as to be reported. A pipe is not: it would block for ever.
    """
    if entry.is_symlink():
        return os.path.isfile(entry) or not os.path.exists(entry)
    return entry.is_file()


def expand(paths: Iterable[PathName] | PathName, may_be_empty: bool = False) -> list[str]:
    """The paths, with each folder replaced by its documents, and each path only once."""
    if isinstance(paths, str | os.PathLike):
        paths = [paths]
    result = []
    for path in paths:
        found = documents_in(path) if os.path.isdir(path) else [os.fspath(path)]
        if not found and not may_be_empty:
            raise RedispatchError(tr("{folder} holds no documents (*.xml, *.xml.gz)", folder=path))
        result += found
    return list(dict.fromkeys(result))
