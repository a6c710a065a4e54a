"""The text of a cell, marked with what its file tells about it."""

from collections.abc import Sequence

from redispatch.errors import CannotBuild


class NumericText(str):
    """A cell that is a number for certain, spelt with a point: no guessing is needed.

    A percent sign, or a blank and the unit of its number format, may follow.
    """

    __slots__ = ()


class Merged(NumericText):
    """A number that only a merged range has brought into this cell."""

    __slots__ = ()


class Verbatim(str):
    """A cell that was marked as text, and counts to the letter even if it is empty."""

    __slots__ = ()

    def __bool__(self) -> bool:
        return True


class Faulty(str):
    """A cell that shows no value to rely on. That is an error only where the cell is used.

    `problem` is the whole message for that error.
    """

    problem: str

    def __new__(cls, text: str, problem: str) -> "Faulty":
        faulty = super().__new__(cls, text)
        faulty.problem = problem
        return faulty


def join_cells(texts: Sequence[str]) -> str:
    """The cells as one, with blanks between them. It is faulty if one of them is."""
    joined = " ".join(texts)
    for text in texts:
        if isinstance(text, Faulty):
            return Faulty(joined, text.problem)
    return joined


def sound(text: str) -> str:
    """The text of a cell that is about to be used, which must not be a faulty one."""
    if isinstance(text, Faulty):
        raise CannotBuild(text.problem)
    return text
