"""The ACK's Anwendungstabelle, which also tells who may send which document to whom."""

import json
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from redispatch.core.document.document import Document
from redispatch.core.document.fields import field_type
from redispatch.core.document.layout import Layout, Step
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion


class StepTable(NamedTuple):
    steps: tuple[Step, ...]
    reason_codes: tuple[str, ...]
    types_without_revision: tuple[str, ...]

    def for_type(self, document_type: str | None) -> list[Step]:
        return [step for step in self.steps if document_type in step.types]

    def names_revision(self, document_type: str | None) -> bool | None:
        """Whether an ACK must name the revision, or must not. None where that is open."""
        steps = self.for_type(document_type)
        is_open = not steps or document_type in self.types_without_revision
        return None if is_open else steps[0].ack_names_revision

    def routes(self, document_type: str | None) -> list[tuple[str, str]]:
        """The pairs of sender and receiver role; none for a type that the table lacks."""
        return sorted({(step.sender, step.receiver) for step in self.for_type(document_type)})

    def possible_routes(self, document: Document) -> list[tuple[str, str]]:
        """Those that the document's schema allows: the table sends Z12 where no plan may go."""
        names = document.layout.sender_role, document.layout.receiver_role
        roles = [field_type(document.schema.root, name) for name in names]
        return [
            route
            for route in self.routes(document.header.type)
            if all(own and own.accepts(role) for own, role in zip(roles, route, strict=True))
        ]


@cache
def step_table(ack_version: FormatVersion | None) -> StepTable | None:
    if ack_version is None or not ack_version.has_steps:
        return None
    with open(ack_version.file(".json"), "rb") as file:
        table = json.load(file)
    steps = tuple(
        Step(
            use_case["name"],
            step["number"],
            tuple(step["types"]),
            step["sender"],
            step["receiver"],
            step["revision"],
        )
        for use_case in table["use_case"]
        for step in use_case["steps"]
    )
    without_revision = tuple(table.get("types_without_revision", ()))
    return StepTable(steps, tuple(table["reason_codes"]), without_revision)


@cache
def newest_step_table() -> StepTable:
    return next(filter(None, map(step_table, reversed(catalogue.all_versions()))))


def steps_for(layout: Layout, document_type: str | None) -> Sequence[Step]:
    """From the format's own Anwendungstabelle if that is at hand, else from the ACK's."""
    return layout.steps or newest_step_table().for_type(document_type)
