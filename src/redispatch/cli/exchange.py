"""`redispatch forward`, `diff` and `status`."""

from functools import partial
from typing import Any

import click

from redispatch.cli import options
from redispatch.cli.batch import run_batch
from redispatch.cli.console import complain, deliver, refuse_overwriting, say, say_json, source_for
from redispatch.cli.validate import is_unreadable, record_of
from redispatch.exchange import forwarding
from redispatch.exchange.diff import diff as list_edits
from redispatch.exchange.status import Standing, standings
from redispatch.messages.wording import printable
from redispatch.objects.round_trip import serialize
from redispatch.system.folders import expand
from redispatch.validation.pipeline import Options


@click.command()
@click.argument("file")
@click.option("--to", required=True, metavar="MP-ID", help="The new receiver.")
@click.option("--role", metavar="CODE", help="Its role. Default: that of the next process step.")
@click.option(
    "--scheme", type=click.Choice(["NDE", "A10"]), help="Default: by the MP-ID's first digits."
)
@click.option("--id", "identification", help="Default: derived from the original and --to.")
@options.pairs("Set a header element, such as OrderIdentification.")
@options.at
@options.max_size
@options.output
def forward(file: str, to: str, output: str | None, pairs: dict[str, str], **given: Any) -> None:
    """Pass a document on, as the data provider that it is addressed to."""
    refuse_overwriting(output, file)
    deliver(serialize(forwarding.forward(source_for(file), to, fields=pairs, **given)), output)


@click.command()
@click.argument("old")
@click.argument("new")
@options.text_or_json
@options.max_size
def diff(old: str, new: str, style: str, max_size: int) -> None:
    """Show what changed between two revisions, by series and local time."""
    edits = list_edits(source_for(old), source_for(new), max_size=max_size)
    if style == "json":
        say_json({"changes": [edit.to_dict() for edit in edits]})
    else:
        say(*[str(edit) for edit in edits] or ["no changes"])


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@options.text_or_json
@options.max_size
@click.pass_context
def status(ctx: click.Context, /, paths: tuple[str, ...], style: str, max_size: int) -> None:
    """List each document's newest revision as accepted, rejected or unanswered."""
    records = run_batch(partial(record_of, Options(max_size=max_size)), expand(paths))
    unreadable = [record.report for record in records if is_unreadable(record.report)]
    complain(*(f"Error: {report.findings[0].message}" for report in unreadable))
    found = standings([record for record in records if not is_unreadable(record.report)])
    if style == "json":
        say_json({"documents": [standing.to_dict() for standing in found]})
    else:
        say(*(printable(line) for standing in found for line in _lines(standing)))
    ctx.exit(2 if unreadable else 0)


def _lines(standing: Standing) -> list[str]:
    what = "unreadable"
    if standing.identification is not None:
        revision = f" revision {standing.revision}" if standing.revision else ""
        what = f"{standing.type} {standing.identification}{revision} from {standing.sender}"
    answer = f" by {standing.ack_path}" if standing.ack_path else ""
    reasons = [f"  {code}: {text}" if text else f"  {code}" for code, text in standing.reasons]
    return [f"{standing.path}: {what}: {standing.state}{answer}", *reasons]
