"""Decides about the cells that belong to no known column: prose is passed over, data is refused."""

import re
from collections.abc import Iterable

from redispatch.authoring.master_data.kinds import ObjectKind
from redispatch.authoring.master_data.values import find_code
from redispatch.authoring.recipe import Problems
from redispatch.core.wording import printable, quote
from redispatch.tables.cells.grid import NumericText
from redispatch.tables.master_data import COMMENT

_MEANINGFUL = re.compile(
    r"^[-+\s.,:]*[0-9]"  # a number or a date
    r"|[0-9]{9}|\b[A-Z][0-9]{2}\b|\b[A-D][A-Z0-9]{9}[0-9]\b"  # an identifier or a code
    # a unit or a zone
    r"|%|(?i:(?<![^\W\d])(?:[kMG]W[hp]?|(?:kilo|mega)watt\w*|UTC|GMT)(?![^\W\d]))"
)


class UnknownCells:
    def __init__(self, document_kind: ObjectKind, problems: Problems) -> None:
        self.passed_over: list[str] = []
        self._problems, self._description = problems, document_kind.description
        types = (column.type for kind in document_kind.walk() for column in kind.columns.values())
        self._lists = list(
            {tuple(own.codes.items()): own for own in types if own and own.codes}.values()
        )

    def weigh(
        self, origin: str, what: str, name: str, texts: Iterable[str], hint: str = ""
    ) -> None:
        """A column, a field or a sheet by its name. A `hint` at a known one makes it an error."""
        filled = list(dict.fromkeys(filter(None, texts)))
        if not filled:
            return
        data = next(filter(self._is_data, filled), filled[0] if hint else None)
        if name.startswith(COMMENT) or data is None:
            self.passed_over.append(printable(f"{origin} ({quote(name or filled[0])})"))
        else:
            found = f"the {what} {quote(name)} is unknown" if name else f"the {what} has no name"
            advice = hint or f"; if it is your own, begin its name with {COMMENT}"
            self._problems.add(origin, f"{found} and holds {quote(data)}{advice}")

    def weigh_note(self, origin: str, text: str) -> None:
        """A cell on its own, such as a title."""
        if not text or text.startswith(COMMENT):
            return
        if self._is_data(text):
            advice = f"move it, or begin it with {COMMENT} if it is a remark"
            self._problems.add(origin, f"{quote(text)} belongs to no field; {advice}")
        else:
            self.passed_over.append(printable(f"{origin} ({quote(text)})"))

    def _is_data(self, text: str) -> bool:
        if isinstance(text, NumericText) or _MEANINGFUL.search(text):
            return True
        return any(find_code(own, text, self._description) for own in self._lists)
