"""Helpers for tests that fill an inbox and empty an outbox."""

import os
import time

import redispatch
from tests.support import example, reasons, value


def arrive(path, data, seconds_ago=100, at=None):
    path.write_bytes(data)
    os.utime(path, (at.timestamp() if at else time.time() - seconds_ago,) * 2)


def sheet(name, *edits):
    return example("kostenblatt", value("DocumentIdentification", name), *edits)


def codes(ack):
    return list(reasons(redispatch.parse(ack)))


def verdicts(outbox):
    return {path.name: codes(path) for path in outbox.iterdir()}


def transport(outbox, pattern="[!.]*"):
    """Takes the files away, and gives their names and contents."""
    sent = [(path.name, path.read_bytes()) for path in sorted(outbox.glob(pattern))]
    for name, _ in sent:
        (outbox / name).unlink()
    return sent


def archive(inbox):
    for path in inbox.iterdir():
        path.unlink()


def by_name(handled):
    return {os.path.basename(item.path): item.outcome for item in handled}
