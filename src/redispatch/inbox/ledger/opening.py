"""Opens the ledger for a run, and takes over what runs without one have answered."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime

from redispatch.core.days import utc_second
from redispatch.core.language import tr
from redispatch.core.wording import printable
from redispatch.errors import RedispatchError, UnusableLedger
from redispatch.inbox.ack_files import acks_in
from redispatch.inbox.ledger.database import Database, open_database
from redispatch.inbox.ledger.entries import ack_columns, header_columns
from redispatch.inbox.ledger.judging_anew import JudgingAnew
from redispatch.inbox.ledger.remembering import Ledger
from redispatch.inbox.memory import Setup

MOST_DAYS = 36500


@contextmanager
def open_ledger(
    path: str,
    setup: Setup,
    history: bool,
    keep_days: float | None,
    anew: bool,
    tell: Callable[[str], None] | None,
) -> Iterator[Ledger]:
    """Open or make the ledger for a run. `tell` hears of it if the ledger is new."""
    if keep_days is not None and not 0 <= keep_days <= MOST_DAYS:
        raise RedispatchError(
            tr("entries are kept for 0 to {most} days, not {days}", most=MOST_DAYS, days=keep_days)
        )
    if os.path.realpath(path).startswith(os.path.join(os.path.realpath(setup.outbox), "")):
        raise UnusableLedger(
            tr("{path} lies in the outbox, where a transport would send it", path=path)
        )
    if anew and not os.path.exists(path):
        raise UnusableLedger(
            tr("{path} does not exist, so it has no verdict to take back", path=path)
        )
    with open_database(path, setup.remark, create=True) as database:
        if database.is_new and tell:
            tell(
                tr(
                    "{path} is a new ledger, which knows nothing of ACKs that have left the outbox",
                    path=path,
                )
            )
        os.makedirs(setup.outbox, exist_ok=True)
        _take_over(database, setup.outbox, setup.now)
        if anew:
            yield JudgingAnew(database, setup, history, keep_days)
        else:
            yield Ledger(database, setup, history, keep_days)


def _take_over(database: Database, outbox: str, now: datetime) -> None:
    """Enter the ACKs that runs without a ledger have left in an outbox, once."""
    key = os.fsencode(os.path.realpath(outbox))
    done_before = "SELECT 1 FROM outbox WHERE path = ?"
    if database.value(done_before, key):
        return
    with database.transaction():
        if database.value(done_before, key):  # another run was quicker
            return
        database.insert("outbox", path=key)
        for path, ack in acks_in(outbox, database.remark):
            if ack and not database.value("SELECT 1 FROM entry WHERE digest = ?", ack.digest):
                database.insert(
                    "entry",
                    digest=ack.digest,
                    path=printable(ack.file_name or path),
                    recorded=utc_second(now),
                    content=ack.content,
                    ack_name=printable(os.path.basename(path)),
                    **header_columns(ack.answered),
                    **ack_columns(ack.reasons, ack.data),
                )
