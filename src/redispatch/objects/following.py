"""Makes a document that follows another, and holds it against that one."""

from redispatch.document import Document, editing
from redispatch.drafting.following.sequel import Sequel
from redispatch.objects.assembling import Assembly, Built
from redispatch.objects.own_faults import refuse_faults
from redispatch.validation.history.comparison import compare_records
from redispatch.validation.history.recording import read_record
from redispatch.validation.pipeline import OWN_OUTPUT


def follow_up(earlier: Document, sequel: Sequel, name: str) -> Built:
    """Raises `InvalidDocument` if the result breaks a rule, history rules included."""
    document, data, *_ = Assembly(sequel.recipe).finish(name)
    records = [
        read_record(editing.to_bytes(earlier), OWN_OUTPUT, "<the earlier document>"),
        read_record(data, OWN_OUTPUT, name),
    ]
    report = compare_records(records)[1]
    report = report._replace(findings=[finding.without_lines("") for finding in report.findings])
    refuse_faults(report, records[0].report.findings)
    return Built(document, data, report, sequel.remarks)
