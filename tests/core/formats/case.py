"""A case of a rule: edits that break it and nothing else, and edits at its edge that keep it."""

from typing import NamedTuple

from tests.support import (
    example,
    value,
)


class Case(NamedTuple):
    rule: str
    example: str
    failing: list
    passing: list = ()
    given: list = ()

    def document(self, edits):
        return example(self.example, *self.given, *edits)


VERSION_1_0 = [('"1.0a"', '"1.0"'), value("DocumentDateTime", "2022-01-10T10:00:00Z")]


def first_values(count):
    return rf'<Interval><Pos v="{count + 1}".*?(</Period>)', r"\1", 1
