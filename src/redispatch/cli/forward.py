"""`redispatch forward`."""

from typing import Any

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import deliver, refuse_overwriting, source_for
from redispatch.exchange import forwarding
from redispatch.objects.round_trip import serialize


@click.command()
@click.argument("file")
@click.option("--to", required=True, metavar="MP-ID", help="The new receiver.")
@click.option("--role", metavar="CODE", help="Its role. Default: that of the next process step.")
@options.scheme("--scheme")
@click.option("--id", "identification", help="Default: derived from the original and --to.")
@options.pairs("Set a header element, such as OrderIdentification.")
@options.at
@options.max_size
@options.output
def forward(file: str, to: str, output: str | None, pairs: dict[str, str], **given: Any) -> None:
    """Pass a document on, as the data provider that it is addressed to."""
    refuse_overwriting(output, file)
    deliver(serialize(forwarding.forward(source_for(file), to, fields=pairs, **given)), output)
