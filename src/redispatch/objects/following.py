"""Makes a document that follows another, and holds it against that one."""

from collections.abc import Sequence
from typing import NamedTuple

from redispatch.document import Document, editing
from redispatch.drafting.following.sequel import Sequel
from redispatch.errors import InvalidDocument
from redispatch.messages.report import Report
from redispatch.objects.assembling import Assembly
from redispatch.validation.history.comparison import compare_records
from redispatch.validation.history.recording import read_record
from redispatch.validation.pipeline import OWN_OUTPUT


class Followed(NamedTuple):
    """A document with no errors, the warnings on it, and remarks for a person."""

    document: Document
    data: bytes
    report: Report
    remarks: Sequence[str]


def follow_up(earlier: Document, sequel: Sequel, name: str) -> Followed:
    """Raises `InvalidDocument` if the result breaks a rule, history rules included."""
    document, data, *_ = Assembly(sequel.recipe).finish(name)
    records = [
        read_record(editing.to_bytes(earlier), OWN_OUTPUT, "<the earlier document>"),
        read_record(data, OWN_OUTPUT, name),
    ]
    report = compare_records(records)[1]
    report = report._replace(findings=[finding.without_lines("") for finding in report.findings])
    if not report.valid:
        raise InvalidDocument(report)
    return Followed(document, data, report, sequel.remarks)
