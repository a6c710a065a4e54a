"""Finds documents in folders."""

import os
from collections.abc import Callable, Iterable
from typing import TypeAlias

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
    """Sorted, without hidden ones, and without following links to folders.

    A subfolder that cannot be read goes to `on_error`, if given. `without` is one to leave out.
    """
    found: list[str] = []
    left_out = without and os.path.realpath(without)

    def collect(parent: PathName) -> None:
        with os.scandir(parent) as listing:
            entries = [entry for entry in listing if not entry.name.startswith(".")]
        for entry in entries:
            try:
                if entry.is_dir(follow_symlinks=False):
                    if not left_out or os.path.realpath(entry) != left_out:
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
    """A broken link counts, so as to be reported. A pipe does not: it would block for ever."""
    if entry.is_symlink():
        return os.path.isfile(entry) or not os.path.exists(entry)
    return entry.is_file()


def expand(paths: Iterable[PathName] | PathName, may_be_empty: bool = False) -> list[str]:
    """Each folder replaced by its documents, and each path once."""
    result = []
    for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
        found = documents_in(path) if os.path.isdir(path) else [os.fspath(path)]
        if not found and not may_be_empty:
            raise RedispatchError(f"{path} holds no documents (*.xml, *.xml.gz)")
        result += found
    return list(dict.fromkeys(result))
