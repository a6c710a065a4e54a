"""`redispatch status`."""

from functools import partial

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.batch import run_batch
from redispatch.cli.shared.console import complain, say_list
from redispatch.cli.validate import is_unreadable, record_of
from redispatch.core.folders import expand
from redispatch.core.validation.pipeline import CheckOptions
from redispatch.inbox.standing import Standing
from redispatch.inbox.status import from_ledger, standings


@click.command()
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option(
    "--ledger",
    type=options.PATH_TO_READ,
    metavar="FILE",
    help="List what `ack --ledger` has recorded.",
)
@options.text_or_json
@options.max_size
@click.pass_context
def status(
    ctx: click.Context, /, paths: tuple[str, ...], ledger: str | None, style: str, max_size: int
) -> None:
    """List each document's newest revision as accepted, rejected or unanswered."""
    if not paths and ledger is None:
        raise click.UsageError("give files or folders, or --ledger")
    entered, others = from_ledger(ledger, expand(paths, may_be_empty=True))
    records = run_batch(partial(record_of, CheckOptions(max_size=max_size)), others)
    unreadable = [record.report for record in records if is_unreadable(record.report)]
    complain(*(f"Error: {report.findings[0].message}" for report in unreadable))
    found = entered + standings([record for record in records if not is_unreadable(record.report)])
    lines = (line for standing in found for line in _lines(standing))
    say_list(style, "documents", [standing.to_dict() for standing in found], lines)
    ctx.exit(2 if unreadable else 0)


def _lines(standing: Standing) -> list[str]:
    what = "unreadable"
    if standing.identification is not None:
        revision = f" revision {standing.revision}" if standing.revision else ""
        what = f"{standing.type} {standing.identification}{revision} from {standing.sender}"
    answer = f" by {standing.ack_path}" if standing.ack_path else ""
    if standing.second_ack_may_follow:
        answer += "; a second ACK may follow within 72 hours"
    reasons = [f"  {code}: {text}" if text else f"  {code}" for code, text in standing.reasons]
    return [f"{standing.path}: {what}: {standing.state}{answer}", *reasons]
