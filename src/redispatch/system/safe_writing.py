"""Writes files so that they are there whole or not at all."""

import errno
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from redispatch.core.folders import PathName


def write_file(path: PathName, data: bytes | Iterable[bytes]) -> None:
    """Create or replace a file in one step."""
    if os.path.exists(path) and not os.path.isfile(path):  # /dev/stdout, a pipe
        with open(path, "wb") as file:
            file.writelines(as_chunks(data))
        return
    target = os.path.realpath(path)
    try:
        with _scratch_file(os.path.dirname(target), data) as scratch:
            with suppress(FileNotFoundError):
                os.chmod(scratch, os.stat(target).st_mode)
            os.replace(scratch, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def create_file(path: str, data: bytes) -> bool:
    """Create a file in one step unless its name is taken. Of two processes, one gets True."""
    folder = os.path.dirname(path) or "."
    try:
        if not link_unnamed(folder, path, data):
            with _scratch_file(folder, data) as scratch:
                _claim_name(scratch, path)
    except FileExistsError:
        return False
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    return True


def link_unnamed(folder: str, path: str, data: bytes) -> bool:
    """Write a file before it has a name, so that a kill leaves nothing behind.

    The file gets the permissions of one in `folder`. False where that cannot be done: on other
    systems than Linux, or if `path` is on another file system.
    """
    parent, name = os.path.split(path)
    try:
        with (
            opened(parent or ".", os.O_RDONLY) as directory,
            opened(folder, getattr(os, "O_TMPFILE") | os.O_WRONLY) as descriptor,  # noqa: B009
        ):
            _write_through(descriptor, data)
            os.link(f"/proc/self/fd/{descriptor}", name, dst_dir_fd=directory)
    except AttributeError:
        return False
    except OSError as error:
        if error.errno in (errno.EEXIST, errno.ENOSPC, errno.EDQUOT):
            raise OSError(error.errno, error.strerror, path) from None
        return False
    return True


def write_new(path: str, data: bytes | Iterable[bytes]) -> None:
    """Write a new file directly. A failure leaves a part of it, so nobody may look at it yet."""
    try:
        with opened(path, os.O_CREAT | os.O_EXCL | os.O_WRONLY) as descriptor:
            _write_through(descriptor, data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None


def sync_folder(folder: str) -> None:
    """Let a new name survive a power cut. Windows and some file servers do not offer that."""
    with suppress(OSError), opened(folder, os.O_RDONLY) as descriptor:
        os.fsync(descriptor)


@contextmanager
def opened(path: str, flags: int) -> Iterator[int]:
    """The descriptor of a file or folder, which is closed afterwards."""
    descriptor = os.open(path, flags | getattr(os, "O_BINARY", 0), 0o666)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def as_chunks(data: bytes | Iterable[bytes]) -> Iterable[bytes]:
    """Content in pieces, whether it came in one or in many."""
    if isinstance(data, bytes):
        return [data]
    return data


def _claim_name(scratch: str, path: str) -> None:
    """Give a finished file its name, or raise `FileExistsError` if that is taken."""
    try:
        os.link(scratch, path)
    except FileExistsError:
        raise
    except OSError:  # a file system without hard links
        if os.path.lexists(path):
            raise FileExistsError(errno.EEXIST, "File exists", path) from None
        os.rename(scratch, path)


@contextmanager
def _scratch_file(folder: str, data: bytes | Iterable[bytes]) -> Iterator[str]:
    """The path of a hidden file with this content, which is removed afterwards."""
    path = os.path.join(folder, f".redispatch-{os.urandom(8).hex()}.part")
    try:
        write_new(path, data)
        yield path
    finally:
        with suppress(OSError):
            os.unlink(path)


def _write_through(descriptor: int, data: bytes | Iterable[bytes]) -> None:
    """Write, and wait until the data is on the disk."""
    with open(descriptor, "wb", closefd=False) as file:
        file.writelines(as_chunks(data))
    os.fsync(descriptor)
