"""`redispatch status`: lists how each document has been answered."""

from datetime import datetime

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.batch import complain_of_unreadable, is_unreadable, record_files
from redispatch.cli.shared.console import say_list
from redispatch.core.rules.history.record import Record
from redispatch.core.validation.pipeline import CheckOptions
from redispatch.core.wording import counted
from redispatch.inbox.standing import Standing, State
from redispatch.inbox.status import survey


@click.command()
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option(
    "--ledger",
    type=options.PATH_TO_READ,
    metavar="FILE",
    help="List what `ack --ledger` has recorded, and count the ACKs that it has seen.",
)
@click.option(
    "--overdue",
    type=click.FloatRange(min=0),
    metavar="MINUTES",
    help="List only our documents that were rejected, or have waited longer for an ACK.",
)
@options.time("--at", help="The time up to which --overdue counts. Default: now.")
@options.text_or_json
@options.max_size
@click.pass_context
def status(
    ctx: click.Context,
    /,
    paths: tuple[str, ...],
    ledger: str | None,
    overdue: float | None,
    at: datetime | None,
    style: str,
    max_size: int,
) -> None:
    """List each document's newest revision as accepted, rejected or unanswered.

    Exit status: 1 if --overdue lists anything, 2 if a file cannot be read.
    """
    if not paths and ledger is None:
        raise click.UsageError("give files or folders, or --ledger")
    any_unreadable = False

    def read(files: list[str]) -> list[Record]:
        nonlocal any_unreadable
        records = record_files(files, CheckOptions(max_size=max_size))
        any_unreadable = complain_of_unreadable([record.report for record in records])
        return [record for record in records if not is_unreadable(record.report)]

    found = survey(paths, read, ledger, overdue, at)
    lines = (line for standing in found for line in _lines(standing))
    say_list(style, "documents", [standing.to_dict() for standing in found], lines)
    if any_unreadable:
        ctx.exit(2)
    if overdue is not None and found:
        ctx.exit(1)


def _lines(standing: Standing) -> list[str]:
    """A line on the document and its answer, and one for each reason."""
    lines = [f"{standing.path}: {_document_name(standing)}: {_state_in_words(standing)}"]
    if standing.problem:
        lines.append(f"  no ACK can be written: {standing.problem}")
    for code, text in standing.reasons:
        if text:
            lines.append(f"  {code}: {text}")
        else:
            lines.append(f"  {code}")
    return lines


def _state_in_words(standing: Standing) -> str:
    if standing.minutes_waited is not None:
        minutes = counted(standing.minutes_waited, "minute")
        if standing.state is State.UNANSWERED:
            return f"unanswered for {minutes}"
        return f"rejected by {standing.ack_path}; made {minutes} ago"
    if standing.second_ack_may_follow:
        return f"accepted by {standing.ack_path}; a second ACK may follow within 72 hours"
    if standing.ack_path:
        return f"{standing.state} by {standing.ack_path}"
    return standing.state


def _document_name(standing: Standing) -> str:
    if standing.identification is None:
        return "unreadable"
    name = f"{standing.type} {standing.identification}"
    if standing.revision:
        name += f" revision {standing.revision}"
    return f"{name} from {standing.sender}"
