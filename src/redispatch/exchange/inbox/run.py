"""Answers every file in a folder once, however often or concurrently it is run."""

import os
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from enum import StrEnum
from typing import NamedTuple

from redispatch.document import Party
from redispatch.document.fingerprint import fingerprint
from redispatch.errors import RedispatchError
from redispatch.exchange.acknowledgement import AckSettings, IsAcknowledgement, answer
from redispatch.exchange.addresses import check_party
from redispatch.exchange.causes import Reason
from redispatch.exchange.inbox.outbox import Outbox, ack_identification, file_digest
from redispatch.formats.acknowledgement import REUSED
from redispatch.messages.wording import quote
from redispatch.system.folders import PathName, files_in, is_document_name
from redispatch.system.safe_writing import exclusive
from redispatch.timeseries.days import to_utc
from redispatch.validation.pipeline import Options, inspect, load_schema, schema_paths

SETTLE_SECONDS = 10.0


class Outcome(StrEnum):
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    ANSWERED_BEFORE = "answered before"
    SKIPPED = "skipped as ACK"
    ARRIVING = "still arriving"
    OTHER_NAME = "not named .xml or .gz"
    FAILED = "not answered"


class Handled(NamedTuple):
    path: str
    outcome: Outcome
    ack_path: str | None = None
    error: RedispatchError | OSError | None = None


def acknowledge_folder(
    folder: PathName,
    outbox: PathName,
    settings: AckSettings | None = None,
    settle: float = SETTLE_SECONDS,
    *,
    schema: PathName | Iterable[PathName] | None = None,
) -> list[Handled]:
    """Write an ACK into `outbox` for each file that has none there, oldest first.

    A file modified within the last `settle` seconds is left for the next run.
    """
    settings = settings or AckSettings()
    version = settings.ack_version(to_utc(settings.at))
    for side, party in (("sender", settings.sender), ("receiver", settings.receiver)):
        check_party(side, party, version)
    check_party("sender", Party(settings.own_id), version)
    options = Options(max_size=settings.max_size, further_schemas=schema_paths(schema))
    for path in options.further_schemas:
        load_schema(path)
    os.stat(folder)  # a wrong path must not leave an outbox behind
    os.makedirs(outbox, exist_ok=True)
    with exclusive(outbox):
        box = Outbox(os.fspath(outbox))
        incoming = sorted(_incoming(folder, outbox), key=_arrival)
        return [_handle_safely(path, box, settings, options, settle) for path in incoming]


def _handle_safely(
    path: str, outbox: Outbox, settings: AckSettings, options: Options, settle: float
) -> Handled:
    if not is_document_name(path):
        return Handled(path, Outcome.OTHER_NAME)
    try:
        return _handle(path, outbox, settings, options, settle)
    except IsAcknowledgement:
        return Handled(path, Outcome.SKIPPED)
    except (RedispatchError, OSError) as error:
        return Handled(path, Outcome.FAILED, error=error.with_traceback(None))


def _incoming(folder: PathName, outbox: PathName) -> Iterator[str]:
    """The folder's files, without those of an outbox that lies inside it."""
    inner, outer = (os.path.join(os.path.realpath(path), "") for path in (outbox, folder))
    nested = inner != outer and inner.startswith(outer)
    for path in files_in(folder):
        if not (nested and os.path.realpath(path).startswith(inner)):
            yield path


def _arrival(path: str) -> tuple[int, str]:
    with suppress(OSError):
        return os.stat(path).st_mtime_ns, path
    return 0, path


def _handle(
    path: str, outbox: Outbox, settings: AckSettings, options: Options, settle: float
) -> Handled:
    before = os.stat(path)
    # A time far ahead comes from a wrong clock, and must not hold the file back until then.
    if abs(time.time() - before.st_mtime) < settle:
        return Handled(path, Outcome.ARRIVING)
    of_file = file_digest(path)
    if outbox.answer_to(of_file):
        return Handled(path, Outcome.ANSWERED_BEFORE, outbox.answer_to(of_file))
    inspection = inspect(path, options)
    after = os.stat(path)
    if (after.st_mtime_ns, after.st_size) != (before.st_mtime_ns, before.st_size):
        return Handled(path, Outcome.ARRIVING)

    content, causes = None, []
    if document := inspection.document:
        content = fingerprint(document)
        if outbox.is_taken(document.header, content):
            used = quote(document.header.identification or "")
            if document.header.revision:
                used += f" with revision {document.header.revision}"
            causes.append(Reason(REUSED, f"{used} was accepted before for a different document"))
    reply = answer(inspection, settings, ack_identification(of_file, content), causes)
    outcome = Outcome.ACCEPTED if reply.accepted else Outcome.REJECTED
    if not outbox.deliver(path, of_file, reply.data):
        outcome = Outcome.ANSWERED_BEFORE
    return Handled(path, outcome, outbox.answer_to(of_file))
