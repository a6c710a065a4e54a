"""Files judged one by one as they arrive, and all at once as a folder."""

import json
from collections import defaultdict
from datetime import datetime

from redispatch.core.validation.history import compare_records, judge
from redispatch.core.validation.recording import read_record
from redispatch.inbox.ledger.records import keys_of, related
from redispatch.inbox.ledger.stored import from_data, to_data


class Receiver:
    """Keeps JSON under keys. All files have the same name."""

    def __init__(self, *documents):
        self.rows, self.filed, self.loads = [], defaultdict(list), 0
        for data in documents:
            self.take(data)

    def newest(self, key, limit):
        return self.filed[key][::-1][:limit]

    def superseding(self, record):
        for number, row in enumerate(self.rows):
            other = from_data(json.loads(row))
            is_namesake = other.header.identification == record.header.identification
            is_same_document = is_namesake and other.channel == record.channel
            if is_same_document and other.fingerprint and other.revision > record.revision:
                return [number]
        return []

    def load(self, number):
        self.loads += 1
        return from_data(json.loads(self.rows[number]))

    def take(self, data, arrived=None, refuse=False):
        record = read_record(data, name="in.xml")
        record = record._replace(arrived=arrived and datetime.fromisoformat(arrived))
        self.loads = 0
        report = judge(record, related(record, self))
        record = record._replace(rejected=refuse or not report.valid)
        for key in keys_of(record):
            self.filed[key].append(len(self.rows))
        self.rows.append(json.dumps(to_data(record)))
        return verdict_in(report)


def verdict_in(report):
    """The history rules that are broken: errors first, then warnings in brackets."""
    errors, warnings = (
        sorted({f.rule.removeprefix("history.") for f in findings if f.rule.startswith("history.")})
        for findings in (report.errors, report.warnings)
    )
    return " ".join([*errors, *(f"({name})" for name in warnings)])


def reports_on(*documents):
    """The reports on a folder whose files are called 0.xml, 1.xml and so on."""
    return compare_records([read_record(data, name=f"{n}.xml") for n, data in enumerate(documents)])


def in_a_folder(*documents):
    """The verdict on the last one."""
    records = [read_record(data, name=f"{n}.xml") for n, data in enumerate(documents)]
    assert all(record.fingerprint for record in records), [r.report.errors for r in records]
    return verdict_in(compare_records(records)[-1])


def verdict(*documents):
    """On the last one, which is the same in a folder and on arrival."""
    found = in_a_folder(*documents)
    assert Receiver(*documents[:-1]).take(documents[-1]) == found
    return found
