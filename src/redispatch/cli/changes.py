"""`redispatch changes`."""

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import say_list
from redispatch.views import schema_changes


@click.command()
@click.argument("name", metavar="FORMAT")
@click.argument("old")
@click.argument("new")
@options.text_or_json
def changes(name: str, old: str, new: str, style: str) -> None:
    """List what differs between two schemas. Each is a known version or an XSD file."""
    found = schema_changes.changes(name, old, new)
    say_list(style, "changes", [c._asdict() for c in found], found or ["no changes"])
