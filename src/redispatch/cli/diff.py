"""`redispatch diff`: compares two revisions of a document."""

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import say_list, source_for
from redispatch.core.language import tr
from redispatch.views.diff import diff as list_edits


@click.command()
@click.argument("old")
@click.argument("new")
@options.text_or_json
@options.schemas
@options.max_size
def diff(old: str, new: str, style: str, schemas: tuple[str, ...], max_size: int) -> None:
    """Show what changed between two revisions, by series and local time."""
    edits = list_edits(source_for(old), source_for(new), schema=schemas, max_size=max_size)
    say_list(style, "changes", [edit.to_dict() for edit in edits], edits or [tr("no changes")])
