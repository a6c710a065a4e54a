"""`redispatch template`: writes an empty workbook for a format and a day."""

from datetime import date

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.master_data import (
    load_master_data,
    master_data_files,
    master_data_option,
)
from redispatch.cli.shared.output import Output, file_type
from redispatch.core.language import tr
from redispatch.tables import template as templating
from redispatch.tables.settings import read_toml


@click.command()
@click.argument("name", metavar="FORMAT")
@options.any_day(required=True, help="A date such as 21.12.2026, today or tomorrow.")
@click.option("--version", metavar="VERSION", help="Default: the one in force on the day.")
@click.option(
    "-o",
    "--output",
    type=options.PATH_TO_WRITE,
    required=True,
    metavar="FILE.xlsx",
    help="The workbook to write.",
)
@click.option(
    "--fields",
    type=options.PATH_TO_READ,
    metavar="FILE.toml",
    help="Enter these fields, given as for `build`.",
)
@master_data_option
def template(
    name: str,
    day: date,
    version: str | None,
    output: str,
    fields: str | None,
    master_data: tuple[str, ...],
) -> None:
    """Write an Excel sheet to fill in, from which `build` makes a document."""
    if output != "-" and file_type(output) != "xlsx":
        raise click.UsageError(tr("-o must end in .xlsx"))
    content = templating.template(
        name,
        day,
        version=version,
        fields=read_toml(fields) if fields else None,
        master_data=load_master_data(master_data),
    )
    Output(output, [fields, *master_data_files(master_data)]).write(content)
