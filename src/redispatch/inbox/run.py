"""Answers every file in a folder once, however often or concurrently it is run."""

import os
import warnings
from collections.abc import Callable, Collection, Iterable
from contextlib import ExitStack
from typing import TYPE_CHECKING

from redispatch.core.ack.addresses import check_party
from redispatch.core.ack.writing import AckSettings
from redispatch.core.days import to_utc
from redispatch.core.document import Party
from redispatch.core.folders import PathName
from redispatch.core.language import tr
from redispatch.core.validation.pipeline import (
    CheckOptions,
    check_ignorable,
    load_schema,
    loaded,
    schema_paths,
)
from redispatch.errors import RedispatchError
from redispatch.inbox.arrivals import SETTLE_SECONDS, arrivals
from redispatch.inbox.handling import Check, Handler
from redispatch.inbox.memory import Handled, Memory, Outcome, Setup
from redispatch.inbox.outbox import Outbox
from redispatch.inbox.stalled_uploads import StalledUploads
from redispatch.system.locking import exclusive

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterDataLike


def warn(text: str) -> None:
    """Pass a remark on as a warning, for callers who give no other place for it."""
    warnings.warn(text, RuntimeWarning, stacklevel=2)


def acknowledge_folder(
    folder: PathName,
    outbox: PathName,
    settings: AckSettings | None = None,
    settle: float = SETTLE_SECONDS,
    *,
    ledger: PathName | None = None,
    history: bool = False,
    keep_days: float | None = None,
    schema: PathName | Iterable[PathName] | None = None,
    ignore: Collection[str] = (),
    master_data: "MasterDataLike | None" = None,
    gzip: bool = False,
    anew: bool = False,
    check: Check | None = None,
    on_outcome: Callable[[Handled], object] = lambda _: None,
    on_remark: Callable[[str], None] | None = None,
) -> list[Handled]:
    """Write an ACK into `outbox` for each file that has had none, oldest first.

    `ledger` is the SQLite file that remembers; without it only the ACKs in the outbox do. With
    `history` each file is also judged against the ledger, from which entries older than
    `keep_days` are dropped. A file modified within the last `settle` seconds is left for the next
    run, and one that looks cut off for longer, unless `settle` is 0. With `gzip` the ACKs are
    zipped. `ignore` holds ids of rules to leave out, history rules too. `master_data` is as for
    `validate`.

    With `anew`, `folder` is one file that the ledger has a verdict on. It is judged once more, and
    gets a further ACK.

    `check` gets an `Incoming` and gives the caller's own reasons for rejecting. `on_outcome` gets
    each result as it happens, and `on_remark` what is wrong with a lock or the outbox, and that a
    ledger is new. Without `on_remark`, what is wrong becomes a `RuntimeWarning`.
    """
    settings = settings or AckSettings()
    options = CheckOptions(
        ignore=ignore,
        max_size=settings.max_size,
        further_schemas=schema_paths(schema),
        master_data=loaded(master_data),
    )
    remark = on_remark or warn
    setup = Setup(os.fspath(folder), os.fspath(outbox), settings, options, remark, gzip)
    needs_ledger = history or keep_days is not None
    if needs_ledger and ledger is None:
        raise RedispatchError(tr("history and keep_days need a ledger"))
    if anew and (ledger is None or os.path.isdir(folder)):
        raise RedispatchError(tr("judging anew needs a ledger, and a file rather than a folder"))
    if anew:
        settle = 0
    _check_setup(setup)
    with ExitStack() as stack:
        memory: Memory
        if ledger is None:
            os.makedirs(outbox, exist_ok=True)
            stack.enter_context(exclusive(setup.outbox, remark))
            memory = Outbox(setup)
            notes_folder = setup.outbox
        else:
            from redispatch.inbox.ledger.opening import open_ledger

            memory = stack.enter_context(
                open_ledger(os.fspath(ledger), setup, history, keep_days, anew, on_remark)
            )
            notes_folder = os.path.dirname(os.path.realpath(ledger))
        uploads = StalledUploads(setup.inbox, notes_folder)
        return _run(Handler(setup, memory, uploads, settle, check), on_outcome)


def _check_setup(setup: Setup) -> None:
    """Refuse a wrong call before it can leave an outbox or a ledger behind."""
    settings = setup.settings
    version = settings.ack_version(to_utc(settings.at))
    for side, party in (("sender", settings.sender), ("receiver", settings.receiver)):
        check_party(side, party, version)
    for own_id in settings.own_ids:
        check_party("sender", Party(own_id), version)
    check_ignorable(setup.options.ignore)
    for path in setup.options.further_schemas:
        load_schema(path)
    os.stat(setup.inbox)


def _run(handler: Handler, on_outcome: Callable[[Handled], object]) -> list[Handled]:
    """Deliver the ACKs that earlier runs have left, then give each file of the inbox its turn."""
    setup, memory = handler.setup, handler.memory
    results: list[Handled] = []
    reported: set[str] = set()

    def report(handled: Handled) -> None:
        # What `deliver` has just reported counts as answered before from then on.
        if handled.outcome is Outcome.ANSWERED_BEFORE and handled.path in reported:
            return
        reported.add(handled.path)
        handled = handled.with_details(handled.details._replace(time=setup.now))
        results.append(handled)
        on_outcome(handled)

    def report_unreadable(error: OSError) -> None:
        report(Handled(error.filename, Outcome.FAILED, error=error.with_traceback(None)))

    memory.deliver(report)
    for file in arrivals(setup.inbox, setup.outbox, report_unreadable):
        handled = handler.handle(file)
        memory.deliver(report)
        report(handled)
    memory.finish()
    handler.uploads.tidy()
    return results
