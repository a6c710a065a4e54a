"""`redispatch ack`."""

import os
from collections import Counter
from typing import Any

import click

from redispatch.cli.shared import console, options
from redispatch.document import Party
from redispatch.exchange.acknowledgement import AckSettings, answer
from redispatch.exchange.inbox.outbox import ack_file_name
from redispatch.exchange.inbox.run import SETTLE_SECONDS, Outcome, acknowledge_folder
from redispatch.messages.wording import counted, printable
from redispatch.validation.pipeline import Options, inspect


@click.command()
@click.argument("path", metavar="FILE|FOLDER")
@options.output
@options.at
@click.option("--ack-version", metavar="V", help="Default: the version in force at --at.")
@click.option("--strict", is_flag=True, help="Let warnings reject too.")
@click.option("--as", "own_id", metavar="MP-ID", help="Who we are. A file for another gets Z13.")
@click.option("--sender", metavar="MP-ID", help="The ACK's sender, if the file does not tell.")
@click.option("--sender-role", metavar="CODE", help="Its role, such as A39.")
@options.scheme("--sender-scheme")
@click.option("--receiver", metavar="MP-ID", help="The ACK's receiver, if the file does not tell.")
@click.option("--receiver-role", metavar="CODE", help="Its role, such as A27.")
@options.scheme("--receiver-scheme")
@click.option("--file-name", metavar="NAME", help="What a technical ACK calls standard input.")
@click.option(
    "--delay",
    type=click.FloatRange(min=0),
    default=SETTLE_SECONDS,
    show_default=True,
    metavar="SECONDS",
    help="In a folder, leave files modified this recently for the next run.",
)
@options.schemas
@options.max_size
@click.pass_context
def ack(ctx: click.Context, /, path: str, output: str | None, **given: Any) -> None:
    """Answer a file, or with -o OUTBOX each file in a folder once.

    Exit status: 0 accepted, 1 rejected, 2 no ACK could be written.
    """
    settings = AckSettings(
        given["at"],
        given["ack_version"],
        given["strict"],
        Party(given["sender"], given["sender_role"], given["sender_scheme"]),
        Party(given["receiver"], given["receiver_role"], given["receiver_scheme"]),
        given["own_id"],
        given["max_size"],
    )
    if os.path.isdir(path):
        if output is None or output == "-":
            raise click.UsageError("a folder needs -o OUTBOX")
        ctx.exit(_answer_folder(path, output, settings, given["delay"], given["schemas"]))
    console.refuse_overwriting(output, path)
    how = Options(max_size=settings.max_size, further_schemas=given["schemas"])
    inspection = inspect(console.source_for(path), how, given["file_name"])
    reply = answer(inspection, settings)
    if output and os.path.isdir(output):
        output = os.path.join(output, ack_file_name(inspection.report.path))
    console.deliver(reply.data, output)
    ctx.exit(0 if reply.accepted else 1)


def _answer_folder(
    folder: str, outbox: str, settings: AckSettings, delay: float, schemas: tuple[str, ...]
) -> int:
    handled = acknowledge_folder(folder, outbox, settings, delay, schema=schemas)
    for path, outcome, ack_path, error in handled:
        if error:
            console.complain(f"{printable(path)}: {outcome}: {console.describe(error)}")
        elif outcome in (Outcome.ACCEPTED, Outcome.REJECTED):
            console.say(printable(f"{path}: {outcome} -> {ack_path}"))
    counts = Counter(item.outcome for item in handled)
    totals = ", ".join(f"{counts[outcome]} {outcome}" for outcome in Outcome if counts[outcome])
    console.say(f"{counted(len(handled), 'file')}: {totals or 'nothing to do'}")
    return 2 if counts[Outcome.FAILED] else 1 if counts[Outcome.REJECTED] else 0
