"""`redispatch template`: writes an empty workbook for a format and a day."""

import click

from redispatch.authoring.notation.times import read_day
from redispatch.cli.shared import options
from redispatch.cli.shared.output import Output, file_type
from redispatch.tables import template as templating


@click.command()
@click.argument("name", metavar="FORMAT")
@click.option("--day", required=True, metavar="DAY", help="Such as 2026-12-21 or 21.12.2026.")
@click.option("--version", metavar="VERSION", help="Default: the one in force on the day.")
@click.option(
    "-o",
    "--output",
    type=options.PATH_TO_WRITE,
    required=True,
    metavar="FILE.xlsx",
    help="The workbook to write.",
)
def template(name: str, day: str, version: str | None, output: str) -> None:
    """Write an Excel sheet to fill in, from which `build` makes a document."""
    if output != "-" and file_type(output) != "xlsx":
        raise click.UsageError("-o must end in .xlsx")
    Output(output).write(templating.template(name, read_day(day), version=version))
