"""`redispatch revise`."""

from typing import Any

import click

from redispatch.amending import revised
from redispatch.cli.shared.console import source_for
from redispatch.cli.shared.output import Output
from redispatch.cli.shared.sequels import hand_over, new_value_options, new_values, table_errors
from redispatch.core.document.editing import to_bytes
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT
from redispatch.views.diff import diff


@click.command()
@click.argument("previous")
@click.argument("new", required=False)
@new_value_options
def revise(previous: str, new: str | None, **given: Any) -> None:
    """Write the next revision, from a document, a table or --during.

    Identification, parties, series and a frozen past come from PREVIOUS.
    """
    output = Output(given["output"], [previous, new], gzip=given["gzip"], force=given["force"])
    changed, how = new_values(previous, new, given)
    if changed is None:
        raise click.UsageError("give a document or a table as NEW, or --during")
    with table_errors():
        before, result = revised(source_for(previous), changed, how, given["at"], merge=True)
    edits = diff(to_bytes(before), result.data, max_size=NO_SIZE_LIMIT.max_size)
    counted = (before.layout.revision, before.layout.created)
    lines = [str(edit) for edit in edits if edit.part or edit.field not in counted]
    header = result.document.header
    title = f"revision {header.revision} of {header.identification}"
    hand_over(result, output, f"{title}{':' if lines else ' changes nothing'}", *lines)
