"""`redispatch withdraw`."""

from typing import Any

import click

from redispatch.authoring.follow_ups.withdrawing import withdrawal
from redispatch.cli.shared import options
from redispatch.cli.shared.console import source_for
from redispatch.cli.shared.output import Output
from redispatch.cli.shared.sequels import hand_over


@click.command()
@click.argument("file")
@options.time("--end", help="When master data or a Kaskade ends, or zeros begin. Default: at once.")
@options.at
@options.max_size
@options.document_output
def withdraw(file: str, output: str | None, gzip: bool, force: bool, **given: Any) -> None:
    """Take a document back, in its format's own way."""
    destination = Output(output, [file], gzip=gzip, force=force)
    hand_over(withdrawal(source_for(file), **given), destination)
