"""`redispatch answer`."""

from typing import Any

import click

from redispatch.amending import answered
from redispatch.cli.shared.console import source_for
from redispatch.cli.shared.output import Output
from redispatch.cli.shared.sequels import hand_over, new_value_options, new_values, table_errors


@click.command()
@click.argument("order")
@click.argument("table", required=False)
@click.option("--reason", metavar="CODE", help="Why not: A96 (technical) or A57 (too late).")
@click.option("--text", help="The reason in words.")
@click.option("--id", "identification", help="Default: random.")
@new_value_options
def answer(order: str, table: str | None, **given: Any) -> None:
    """Write the activation response (A41) to an order.

    It confirms the order, except where TABLE or --during gives what can be done instead:
    the part of a delta, or the level that the plant will keep in place of a setpoint.
    """
    output = Output(given["output"], [order, table], gzip=given["gzip"], force=given["force"])
    instead, how = new_values(order, table, given)
    details = (given[name] for name in ("reason", "text", "at", "identification"))
    with table_errors():
        hand_over(answered(source_for(order), instead, how, *details), output)
