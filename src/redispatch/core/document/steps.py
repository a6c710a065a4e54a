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
    """The process steps that one version of the ACK answers, and the reason codes it may give."""

    steps: tuple[Step, ...]
    reason_codes: tuple[str, ...]
    types_without_revision: tuple[str, ...]

    def for_type(self, document_type: str | None) -> list[Step]:
        """The steps in which a document of this type is sent."""
        return [step for step in self.steps if document_type in step.types]

    def names_revision(self, document_type: str | None) -> bool | None:
        """Whether an ACK must name the revision, or must not. None where that is open."""
        steps = self.for_type(document_type)
        if not steps or document_type in self.types_without_revision:
            return None
        return steps[0].ack_names_revision

    def routes(self, document_type: str | None) -> list[tuple[str, str]]:
        """The pairs of sender and receiver role; none for a type that the table lacks."""
        return sorted({(step.sender, step.receiver) for step in self.for_type(document_type)})

    def possible_routes(self, document: Document) -> list[tuple[str, str]]:
        """The routes for a document's type whose roles its schema allows.

        The table has more: it sends the type Z12 to roles that no plan may name.
        """
        senders = field_type(document.schema.root, document.layout.sender_role)
        receivers = field_type(document.schema.root, document.layout.receiver_role)
        if senders is None or receivers is None:
            return []
        return [
            (sender, receiver)
            for sender, receiver in self.routes(document.header.type)
            if senders.accepts(sender) and receivers.accepts(receiver)
        ]


@cache
def step_table(ack_version: FormatVersion | None) -> StepTable | None:
    """The table that comes with a version of the ACK, if one does."""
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
    """The table of the newest version of the ACK that has one."""
    for entry in reversed(catalogue.all_versions()):
        if table := step_table(entry):
            return table
    raise LookupError("the catalogue has no table of process steps")


def steps_for(layout: Layout, document_type: str | None) -> Sequence[Step]:
    """Who sends such a document to whom, by its format's Anwendungstabelle or else the ACK's."""
    return layout.steps or newest_step_table().for_type(document_type)
