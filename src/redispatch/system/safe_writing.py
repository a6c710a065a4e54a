"""Writes files so that they are there whole or not at all."""

import errno
import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from redispatch.system.folders import PathName


def write_file(path: PathName, data: bytes | Iterable[bytes]) -> None:
    """Create or replace a file in one step."""
    if os.path.exists(path) and not os.path.isfile(path):  # /dev/stdout, a pipe
        with open(path, "wb") as file:
            file.writelines([data] if isinstance(data, bytes) else data)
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
        if not _link_unnamed(folder, os.path.basename(path), data):
            with _scratch_file(folder, data) as scratch:
                _claim_name(scratch, path)
    except FileExistsError:
        return False
    return True


def _link_unnamed(folder: str, name: str, data: bytes) -> bool:
    """On Linux a file can be written before it has a name, so a kill leaves nothing behind."""
    try:
        with (
            _opened(folder, os.O_RDONLY) as directory,
            _opened(folder, getattr(os, "O_TMPFILE") | os.O_WRONLY) as descriptor,  # noqa: B009
        ):
            _write_through(descriptor, data)
            os.link(f"/proc/self/fd/{descriptor}", name, dst_dir_fd=directory)
    except FileExistsError:
        raise
    except (AttributeError, OSError):
        return False
    return True


def _claim_name(scratch: str, path: str) -> None:
    try:
        os.link(scratch, path)
    except FileExistsError:
        raise
    except OSError:  # a file system without hard links
        if os.path.lexists(path):
            raise FileExistsError(errno.EEXIST, "File exists", path) from None
        os.rename(scratch, path)


@contextmanager
def exclusive(folder: PathName) -> Iterator[None]:
    """Wait until no other process holds the folder. A process that dies lets go by itself.

    Where a folder cannot be locked, as on Windows, `create_file` alone keeps runs apart.
    """
    with ExitStack() as stack:
        with suppress(ImportError, OSError):
            import fcntl

            fcntl.flock(stack.enter_context(_opened(os.fspath(folder), os.O_RDONLY)), fcntl.LOCK_EX)
        yield


@contextmanager
def _scratch_file(folder: str, data: bytes | Iterable[bytes]) -> Iterator[str]:
    path = os.path.join(folder, f".redispatch-{os.urandom(8).hex()}.part")
    try:
        with _opened(path, os.O_CREAT | os.O_EXCL | os.O_WRONLY) as descriptor:
            _write_through(descriptor, data)
        yield path
    finally:
        with suppress(OSError):
            os.unlink(path)


@contextmanager
def _opened(path: str, flags: int) -> Iterator[int]:
    descriptor = os.open(path, flags | getattr(os, "O_BINARY", 0), 0o666)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def _write_through(descriptor: int, data: bytes | Iterable[bytes]) -> None:
    with open(descriptor, "wb", closefd=False) as file:
        file.writelines([data] if isinstance(data, bytes) else data)
    os.fsync(descriptor)
