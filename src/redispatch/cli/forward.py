"""`redispatch forward`: passes a document on to its next receiver."""

from typing import Any

import click

from redispatch.authoring.filing import Outgoing
from redispatch.authoring.follow_ups import forwarding
from redispatch.cli.shared import options
from redispatch.cli.shared.console import source_for
from redispatch.cli.shared.output import Output
from redispatch.core.objects import serialize
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, load


@click.command()
@click.argument("file")
@click.option("--to", required=True, metavar="MP-ID", help="The new receiver.")
@click.option("--role", metavar="CODE", help="Its role. Default: that of the next process step.")
@options.scheme("--scheme")
@click.option("--id", "identification", help="Default: derived from the original and --to.")
@options.pairs("Set a header element, such as OrderIdentification.")
@options.at
@options.max_size
@options.document_output
def forward(
    file: str,
    to: str,
    output: str | None,
    gzip: bool,
    force: bool,
    pairs: dict[str, str],
    **given: Any,
) -> None:
    """Pass a document on, as the data provider that it is addressed to."""
    destination = Output(output, [file], gzip=gzip, force=force)
    data = serialize(forwarding.forward(source_for(file), to, fields=pairs, **given))
    destination.write_documents(
        [Outgoing.of(load(data, NO_SIZE_LIMIT._replace(rules=False)), data)]
    )
