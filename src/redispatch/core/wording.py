"""Small helpers for messages, most of all for text that comes from other people's files."""

import errno
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Literal, TypeVar, TypeVarTuple

from redispatch.core.language import current_language, tr, translatable

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")

LONGEST_QUOTE = 60

# The system words its errors in English. These are the ones that users commonly meet.
_SYSTEM_ERRORS = {
    errno.ENOENT: translatable("No such file or directory"),
    errno.EACCES: translatable("Permission denied"),
    errno.EPERM: translatable("Operation not permitted"),
    errno.EEXIST: translatable("File exists"),
    errno.EISDIR: translatable("Is a directory"),
    errno.ENOTDIR: translatable("Not a directory"),
    errno.ENOSPC: translatable("No space left on device"),
    errno.EROFS: translatable("Read-only file system"),
    errno.ENAMETOOLONG: translatable("File name too long"),
    errno.EIO: translatable("Input/output error"),
    errno.EPIPE: translatable("Broken pipe"),
}


def cached_by_language(function: Callable[[*Arguments], Result]) -> Callable[[*Arguments], Result]:
    """Like `lru_cache`, for a function whose result is worded in the current language."""

    @lru_cache(maxsize=4096)
    def cached(_language: str, *arguments: *Arguments) -> Result:
        return function(*arguments)

    def in_current_language(*arguments: *Arguments) -> Result:
        return cached(current_language(), *arguments)

    return in_current_language


def printable(text: str) -> str:
    r"""Escape what could break a line, steer a terminal or not be written as XML.

    >>> printable("a\nb")
    'a\\nb'
    """
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def shorten(text: str, length: int = LONGEST_QUOTE) -> str:
    """The text, cut off with three dots if it is longer than `length`."""
    if len(text) <= length:
        return text
    return text[: length - 3] + "..."


def quote(value: str) -> str:
    """A value from a file as a message shows it: short, printable and in quotes."""
    return f'"{printable(shorten(value))}"'


def listing(items: Iterable[object], last: Literal["and", "or"] = "and") -> str:
    """Join as in a sentence.

    >>> listing(["A01", "A02", "Z12"], "or")
    'A01, A02 or Z12'
    """
    words = [str(item) for item in items]
    if len(words) < 2:
        return "".join(words)
    others = ", ".join(words[:-1])
    if last == "or":
        return tr("{others} or {last}", others=others, last=words[-1])
    return tr("{others} and {last}", others=others, last=words[-1])


def system_error(error: OSError) -> str:
    """Why the system refused to read or write, without the file's name.

    >>> system_error(OSError(errno.EACCES, "Permission denied", "plan.xml"))
    'Permission denied'
    """
    words = error.strerror or str(error)
    if current_language() == "en":
        return words
    if error.errno in _SYSTEM_ERRORS:
        return tr(_SYSTEM_ERRORS[error.errno])
    return tr('the system reports "{words}"', words=words)


def and_more(count: int, exact: bool = True) -> list[str]:
    """The last line of a list that was cut short, if it was.

    >>> and_more(3), and_more(3, exact=False), and_more(0)
    (['and 3 more'], ['and at least 3 more'], [])
    """
    if count <= 0:
        return []
    if exact:
        return [tr("and {count} more", count=count)]
    return [tr("and at least {count} more", count=count)]


def suggest(name: str, candidates: list[str]) -> str | None:
    """The candidate that the name looks like a misspelling of.

    >>> suggest("Qtty", ["Pos", "Qty"])
    'Qty'
    """
    return _closest(name[:100].lower(), tuple(candidates))


@lru_cache(maxsize=256)
def _closest(name: str, candidates: tuple[str, ...]) -> str | None:
    from difflib import get_close_matches  # only a faulty input pays for this import

    by_lower_case = {candidate.lower(): candidate for candidate in candidates}
    matches = get_close_matches(name, by_lower_case, n=1, cutoff=0.8)
    if not matches:
        return None
    return by_lower_case[matches[0]]
