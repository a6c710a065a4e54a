"""`redispatch schema`."""

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.output import Output
from redispatch.core.xsd import catalogue


@click.command()
@click.argument("name", metavar="FORMAT")
@click.argument("version")
@options.output
def schema(name: str, version: str, output: str | None) -> None:
    """Print the self-contained XSD of a version."""
    Output(output).write(catalogue.find(name, version).schema.xsd)
