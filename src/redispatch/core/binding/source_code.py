"""Collects the lines of a function that is compiled once for each class, as dataclasses does.

Only names from the generated classes go into the source, never anything from a document.
"""

from collections.abc import Callable
from itertools import count
from typing import Any


class SourceCode:
    def __init__(self, signature: str) -> None:
        self._lines = [f"def compiled({signature}):"]
        self._globals: dict[str, object] = {}
        self._numbers = count()

    def line(self, depth: int, text: str) -> None:
        self._lines.append(" " * depth + text)

    def variable(self) -> str:
        return f"v{next(self._numbers)}"

    def constant(self, value: object) -> str:
        name = f"c{len(self._globals)}"
        self._globals[name] = value
        return name

    def compile(self) -> Callable[..., Any]:
        scope: dict[str, Any] = dict(self._globals)
        exec("\n".join(self._lines), scope)
        function: Callable[..., Any] = scope["compiled"]
        return function
