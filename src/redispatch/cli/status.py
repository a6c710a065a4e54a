"""`redispatch status`: lists how each document has been answered."""

from datetime import datetime

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.batch import complain_of_unreadable, is_unreadable, record_files
from redispatch.cli.shared.console import say_list
from redispatch.core.language import tr, tr_plural
from redispatch.core.rules.history.record import Record
from redispatch.core.validation.pipeline import CheckOptions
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
        raise click.UsageError(tr("give files or folders, or --ledger"))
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
        lines.append("  " + tr("no ACK can be written: {problem}", problem=standing.problem))
    for code, text in standing.reasons:
        if text:
            lines.append(f"  {code}: {text}")
        else:
            lines.append(f"  {code}")
    return lines


def _state_in_words(standing: Standing) -> str:
    minutes, ack = standing.minutes_waited, standing.ack_path
    if minutes is not None and standing.state is State.UNANSWERED:
        return tr_plural("unanswered for {count} minute", "unanswered for {count} minutes", minutes)
    if minutes is not None:
        return tr_plural(
            "rejected by {ack}; made {count} minute ago",
            "rejected by {ack}; made {count} minutes ago",
            minutes,
            ack=ack,
        )
    if standing.second_ack_may_follow:
        return tr("accepted by {ack}; a second ACK may follow within 72 hours", ack=ack)
    if standing.state is State.ACCEPTED:
        return tr("accepted by {ack}", ack=ack)
    if standing.state is State.REJECTED:
        return tr("rejected by {ack}", ack=ack)
    return tr("unanswered")


def _document_name(standing: Standing) -> str:
    if standing.identification is None:
        return tr("unreadable")
    name = f"{standing.type} {standing.identification}"
    if standing.revision:
        return tr(
            "{document} revision {revision} from {sender}",
            document=name,
            revision=standing.revision,
            sender=standing.sender,
        )
    return tr("{document} from {sender}", document=name, sender=standing.sender)
