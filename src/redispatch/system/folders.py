"""Finds documents in folders."""

import os
from collections.abc import Iterable
from typing import TypeAlias

from redispatch.errors import RedispatchError

PathName: TypeAlias = str | os.PathLike[str]

SUFFIXES = (".xml", ".gz")


def documents_in(folder: PathName) -> list[str]:
    """The `.xml` and `.gz` files in and below a folder, sorted."""
    return list(filter(is_document_name, files_in(folder)))


def is_document_name(path: str) -> bool:
    return path.lower().endswith(SUFFIXES)


def files_in(folder: PathName) -> list[str]:
    """Sorted, without hidden ones, and without following links to folders."""

    def fail(error: OSError) -> None:
        raise error

    found = []
    for parent, folders, names in os.walk(folder, onerror=fail):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [os.path.join(parent, name) for name in names if not name.startswith(".")]
    # A broken link stays in, to be reported; a pipe would block for ever.
    return sorted(path for path in found if os.path.isfile(path) or not os.path.exists(path))


def expand(paths: Iterable[PathName] | PathName) -> list[str]:
    """Each folder replaced by its documents, and each path once. An empty folder is an error."""
    result = []
    for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
        found = documents_in(path) if os.path.isdir(path) else [os.fspath(path)]
        if not found:
            raise RedispatchError(f"{path} holds no documents (*.xml, *.xml.gz)")
        result += found
    return list(dict.fromkeys(result))
