"""`redispatch show`: prints a document for people, and draws its series."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterator

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import complain, is_terminal, say, source_for
from redispatch.cli.shared.output import Output, file_type
from redispatch.core.document import Unreadable
from redispatch.core.language import tr
from redispatch.core.validation.pipeline import CheckOptions, inspect
from redispatch.errors import InvalidDocument
from redispatch.views.outline import Line, outline
from redispatch.views.plot import plot

NARROWEST_COLUMN = 20


@click.command()
@click.argument("file")
@click.option(
    "--plot",
    "picture",
    type=options.PATH_TO_WRITE,
    metavar="OUT.png|.svg",
    help="Also draw the series.",
)
@options.schemas
@options.max_size
@click.pass_context
def show(
    ctx: click.Context, /, file: str, picture: str | None, schemas: tuple[str, ...], max_size: int
) -> None:
    """Print a document for people to read. Findings go to standard error."""
    image_format = file_type(picture)
    if picture and image_format not in ("png", "svg"):
        raise click.UsageError(tr("--plot must end in .png or .svg"))
    report, document, *_ = inspect(
        source_for(file), CheckOptions(max_size=max_size, further_schemas=schemas)
    )
    if document is None:
        raise InvalidDocument(report)
    encoding = getattr(sys.stdout, "encoding", None) or ""
    plain = not encoding.lower().startswith("utf")
    try:
        lines = list(outline(document, plain))
        if picture:
            Output(picture, [file, *schemas]).write(plot(document, image_format))
    except Unreadable:
        if report.valid:  # only an informational schema lets such times through
            raise
        raise InvalidDocument(report) from None
    if is_terminal(sys.stdout):
        text = "\n".join(row for line in lines for row in _on_terminal(line))
    else:
        text = "\n".join((line.name + line.text).rstrip() for line in lines)
    if plain:
        text = text.replace("–", "-")
    say(text)
    complain(*map(str, report.findings))
    if not report.valid:
        ctx.exit(1)


def _on_terminal(line: Line) -> Iterator[str]:
    """A line as styled rows on the screen. Long text wraps within its column."""
    name = line.name
    width = max(shutil.get_terminal_size().columns - len(name), NARROWEST_COLUMN)
    for text in textwrap.wrap(line.text, width) or [""]:
        if os.environ.get("NO_COLOR"):
            yield name + text
        else:
            yield click.style(name, dim=True) + click.style(text, bold=line.is_heading)
        name = " " * len(name)
