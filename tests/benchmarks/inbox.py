"""A run that finds one new file, with a ledger of a month's traffic and of a few files."""

import os
import time
from itertools import count

import redispatch
from redispatch.core.ack.writing import AckSettings, answer
from redispatch.core.days import to_utc, utc_second
from redispatch.core.validation.pipeline import inspect
from redispatch.core.validation.recording import record_from
from redispatch.inbox.ledger import entries
from redispatch.inbox.ledger.database import open_database
from redispatch.inbox.ledger.records import Records
from tests.benchmarks.documents import planning_document
from tests.benchmarks.measuring import benchmark, median_pair, peak_mebibytes, process, report
from tests.support import COMMAND, edited, example, value

FEW, MONTH, STILL_THERE, REVISIONS = 30, 150_000, 3000, 10
PLAN = planning_document(4).decode()


def plan(name, revision):
    edits = value("DocumentIdentification", name), value("DocumentVersion", str(revision))
    return edited(PLAN, *edits).encode()


class Site:
    """An inbox, an outbox and a ledger that has the first revisions of the plan `NEXT`."""

    def __init__(self, folder, archived=0, still_there=0):
        self.inbox, self.outbox, self.ledger = (folder / name for name in ("in", "out", "ledger"))
        self.inbox.mkdir(parents=True)
        self.revisions = count(1)
        self.answer()
        self._enter_archived(archived)
        for number in range(still_there):
            self._arrive(f"there-{number}", plan(f"THERE-{number}", 1))
        for _ in range(3):
            self.next_revision()
        self.answer()

    def answer(self):
        redispatch.acknowledge_folder(self.inbox, self.outbox, ledger=self.ledger, history=True)

    def next_revision(self):
        revision = next(self.revisions)
        self._arrive(f"next-{revision}", plan("NEXT", revision))

    def run(self):
        self.next_revision()
        options = "-o", self.outbox, "--ledger", self.ledger, "--history"
        assert b": 1 accepted" in process(COMMAND, "ack", self.inbox, *options)().stdout

    def peak(self):
        self.next_revision()
        call = f"acknowledge_folder({str(self.inbox)!r}, {str(self.outbox)!r}, ledger=sys.argv[1], history=True)"
        return peak_mebibytes(f"import redispatch; redispatch.{call}", self.ledger)

    def _arrive(self, name, data):
        path = self.inbox / f"{name}.xml"
        path.write_bytes(data)
        os.utime(path, (time.time() - 60,) * 2)

    def _enter_archived(self, number_of_files):
        """The rows that runs would write, by the same functions, but in one transaction.

        Four documents are read once, and entered under ever new names, in ten revisions each.
        All are about the same resources and day, which is the worst case for the look-up.
        """
        sources = (PLAN.encode(), *map(example, ("activation", "unavailability", "kostenblatt")))
        inspections = [inspect(source) for source in sources]
        now = to_utc(None)
        models = [(record_from(i, now), answer(i, AckSettings())) for i in inspections]
        with open_database(str(self.ledger), print) as database, database.transaction():
            records = Records(database)
            for number in range(number_of_files):
                document, revision = divmod(number, REVISIONS)
                record, reply = models[document % len(models)]
                header = record.header._replace(
                    identification=f"DOC-{document}", revision=str(revision + 1)
                )
                name = f"20261221_{header.type}_{header.sender.id}_{header.receiver.id}_{document}_{revision + 1}"
                record = record._replace(
                    header=header,
                    fingerprint=os.urandom(32).hex(),
                    report=record.report._replace(path=f"{name}.xml"),
                )
                entry = database.insert(
                    "entry",
                    digest=os.urandom(10).hex()[:19],
                    recorded=utc_second(now),
                    ack_name=f"{name}_ACK.xml",
                    **entries.file_columns(f"inbox/{name}.xml", record),
                    **entries.ack_columns(reply.reasons, reply.data),
                )
                records.add(entry, record)


@benchmark
def inbox(folder):
    few, month = Site(folder / "few", FEW), Site(folder / "month", MONTH)
    crowded = Site(folder / "crowded", FEW, STILL_THERE)
    for name, site in ((f"{MONTH} archived", month), (f"{STILL_THERE} in the inbox", crowded)):
        report(
            f"one new file: {name} / {FEW} archived",
            *median_pair(7, site.run, few.run),
            "at most 1.5",
        )
    report(f"its memory: {MONTH} archived / {FEW}", month.peak(), few.peak(), "flat", "MiB")
    for name, site, files in (("mixed", month, MONTH), ("plans of 4 series", crowded, STILL_THERE)):
        print(f"ledger, bytes a file, {name}: {site.ledger.stat().st_size / files:.0f}")
