"""`redispatch show`."""

import os
import sys

import click
from rich.console import Console

from redispatch.cli.shared import options
from redispatch.cli.shared.console import complain, deliver, say, source_for
from redispatch.display.plot import plot
from redispatch.display.outline import summary
from redispatch.document import Unreadable
from redispatch.errors import InvalidDocument
from redispatch.validation.pipeline import Options, inspect

WIDTH_IN_A_PIPE = 200


@click.command()
@click.argument("file")
@click.option("--plot", "picture", metavar="OUT.png|.svg", help="Also draw the series.")
@options.schemas
@options.max_size
@click.pass_context
def show(
    ctx: click.Context, /, file: str, picture: str | None, schemas: tuple[str, ...], max_size: int
) -> None:
    """Print a document for people to read. Findings go to standard error."""
    image_format = os.path.splitext(picture or "")[1][1:].lower()
    if picture and image_format not in ("png", "svg"):
        raise click.UsageError("--plot must end in .png or .svg")
    report, document, *_ = inspect(
        source_for(file), Options(max_size=max_size, further_schemas=schemas)
    )
    if document is None:
        raise InvalidDocument(report)
    console = Console(width=None if sys.stdout.isatty() else WIDTH_IN_A_PIPE)
    try:
        with console.capture() as capture:
            console.print(summary(document, plain=console.options.ascii_only))
        if picture:
            deliver(plot(document, image_format), picture)
    except Unreadable:
        raise InvalidDocument(report) from None
    text = capture.get().replace("–", "-") if console.options.ascii_only else capture.get()
    say(*(line.rstrip() for line in text.splitlines()))
    complain(*map(str, report.findings))
    ctx.exit(0 if report.valid else 1)
