"""Input and output that survive a closed pipe and a console that is not UTF-8."""

import io
import json
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import IO, Any

from redispatch.core.language import tr, tr_plural
from redispatch.core.wording import listing, printable, system_error
from redispatch.errors import MissingAddresses, RedispatchError

STANDARD_STREAM = "-"


def prepare_streams() -> None:
    """Let a character that the console cannot show be escaped, rather than raise an error."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def is_terminal(stream: IO[str] | None) -> bool:
    """Whether a person is watching. A standard stream that was closed is None."""
    return stream is not None and stream.isatty()


def say(*lines: str) -> None:
    """Print lines to standard output."""
    _write(sys.stdout, "".join(f"{line}\n" for line in lines))


def complain(*lines: str) -> None:
    """Print lines to standard error."""
    _write(sys.stderr, "".join(f"{line}\n" for line in lines))


def say_list(style: str, name: str, items: list[dict[str, Any]], lines: Iterable[object]) -> None:
    """Print a list in the style of `--format`: the items as JSON under `name`, or the lines."""
    if style == "json":
        say(json.dumps({name: items}, indent=2))
    else:
        say(*(printable(str(line)) for line in lines))


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """The rows as lines, padded so that their columns line up."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def file_count(count: int) -> str:
    """Such as `3 files`, to stand before a colon."""
    return tr_plural("{count} file", "{count} files", count)


def say_bytes(chunks: Iterable[bytes]) -> None:
    for chunk in chunks:
        _write(sys.stdout and sys.stdout.buffer, chunk)


def _write(stream: IO[Any] | None, content: str | bytes) -> None:
    """Write at once. If the reader has gone, the command still ends with its result's status."""
    if stream is None:
        return
    try:
        stream.write(content)
        stream.flush()
    except OSError as error:
        with suppress(OSError):  # or Python would try again at exit
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if not isinstance(error, BrokenPipeError):
            raise


def source_for(path: str) -> "os.PathLike[str] | IO[bytes]":
    """What the library is to read for an argument: the path, or standard input for `-`."""
    if path != STANDARD_STREAM:
        return _GivenPath(path)
    if sys.stdin is None:
        raise RedispatchError(tr("standard input is closed"))
    return sys.stdin.buffer


class _GivenPath(os.PathLike[str]):
    """A path as the user spelt it; pathlib would drop the ./ and takes time to import."""

    def __init__(self, path: str) -> None:
        self._path = path

    def __fspath__(self) -> str:
        return self._path


def describe(error: BaseException) -> str:
    """An error in words for the command line, with options in place of arguments."""
    if isinstance(error, MissingAddresses):
        options = listing(f"--{name.replace('_', '-')}" for name in error.names)
        return printable(error.asking_for(options))
    if isinstance(error, OSError) and error.filename:
        return printable(f"{error.filename}: {system_error(error)}")
    if isinstance(error, OSError) and error.errno:
        return printable(system_error(error))
    if isinstance(error, MemoryError):
        return tr("out of memory")
    return "\n".join(map(printable, str(error).split("\n")))
