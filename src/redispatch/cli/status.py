"""`redispatch status`: lists how each document has been answered."""

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.batch import complain_of_unreadable, is_unreadable, record_files
from redispatch.cli.shared.console import say_list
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
    records = record_files(others, CheckOptions(max_size=max_size))
    any_unreadable = complain_of_unreadable([record.report for record in records])
    found = entered + standings([record for record in records if not is_unreadable(record.report)])
    lines = (line for standing in found for line in _lines(standing))
    say_list(style, "documents", [standing.to_dict() for standing in found], lines)
    if any_unreadable:
        ctx.exit(2)


def _lines(standing: Standing) -> list[str]:
    """A line on the document and its answer, and one for each reason."""
    headline = f"{standing.path}: {_document_name(standing)}: {standing.state}"
    if standing.ack_path:
        headline += f" by {standing.ack_path}"
    if standing.second_ack_may_follow:
        headline += "; a second ACK may follow within 72 hours"
    lines = [headline]
    for code, text in standing.reasons:
        if text:
            lines.append(f"  {code}: {text}")
        else:
            lines.append(f"  {code}")
    return lines


def _document_name(standing: Standing) -> str:
    if standing.identification is None:
        return "unreadable"
    name = f"{standing.type} {standing.identification}"
    if standing.revision:
        name += f" revision {standing.revision}"
    return f"{name} from {standing.sender}"
