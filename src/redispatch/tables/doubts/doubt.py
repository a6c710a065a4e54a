"""A doubt: something that has one reading, which looks like a mistake.

The table is read all the same, and the doubt is always said. Under `strict`, it refuses.
"""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple

from redispatch.authoring.warning import warn_caller
from redispatch.core.language import tr
from redispatch.core.report import Finding
from redispatch.core.wording import and_more, printable
from redispatch.errors import MOST_PROBLEMS, CannotBuild


class DoubtKind(StrEnum):
    """What a doubt is about. The values are stable, unlike the wording of the messages."""

    HIDDEN = "hidden"
    OTHER_DAY = "other-day"
    METER_READINGS = "meter-readings"
    OUTLIER = "outlier"
    NO_UNIT = "no-unit"
    CANCELLED = "cancelled"
    FOREIGN_UNIT = "foreign-unit"
    ROUNDING = "rounding"
    IMPLAUSIBLE_POWER = "implausible-power"
    SIDE_LEFT_OUT = "side-left-out"
    DIRECTION = "direction"
    TIME_LEFT_OUT = "time-left-out"


class Doubt(NamedTuple):
    """Something that was read, but looks like a mistake. `origin` is its cell, row or column."""

    kind: DoubtKind
    origin: str
    message: str

    def __str__(self) -> str:
        return printable(
            tr(
                "doubt {kind}: {place}: {message}",
                kind=self.kind,
                place=self.origin,
                message=self.message,
            )
        )


class DoubtLine(str):
    """A line of a read-back that says a doubt, and holds it as data."""

    doubt: Doubt

    @classmethod
    def of(cls, doubt: Doubt) -> "DoubtLine":
        line = cls(doubt)
        line.doubt = doubt
        return line


class Doubtful(CannotBuild):
    """`strict` refuses a document that could be built, for its `doubts` and its `warnings`."""

    doubts: Sequence[Doubt] = ()
    warnings: Sequence[Finding] = ()

    def problems(self) -> str:
        refusal = tr("nothing is built, as strict allows no doubt and no warning")
        return f"{super().problems()}\n{refusal}"


def refuse_if_any(doubts: Sequence[Doubt], findings: Iterable[Finding]) -> None:
    """Does what `strict` asks for. `findings` are the warnings of the built documents."""
    distinct = list(dict.fromkeys(findings))
    if not doubts and not distinct:
        return
    error = Doubtful(*map(str, doubts), *map(str, distinct))
    error.doubts, error.warnings = list(doubts), distinct
    raise error


def doubts_in(remarks: Iterable[str]) -> list[Doubt]:
    """The doubts among the lines of a read-back."""
    return [remark.doubt for remark in remarks if isinstance(remark, DoubtLine)]


def doubt_lines(doubts: Sequence[Doubt]) -> list[str]:
    """A line for each doubt. Where there are too many, every kind is still among those shown."""
    first_of_kinds = {doubt.kind: doubt for doubt in reversed(doubts)}
    chosen = dict.fromkeys(first_of_kinds.values())
    for doubt in doubts:
        if len(chosen) < MOST_PROBLEMS:
            chosen[doubt] = None
    lines = [DoubtLine.of(doubt) for doubt in doubts if doubt in chosen]
    return [*lines, *and_more(len(doubts) - len(lines))]


def warn_of(doubts: Sequence[Doubt]) -> None:
    """Says the doubts to the caller of a public function, who has asked for no read-back."""
    if doubts:
        warn_caller("\n".join(doubt_lines(doubts)))
