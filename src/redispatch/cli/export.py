"""`redispatch export`: writes documents as a table or as JSON."""

import sys
from contextlib import nullcontext
from typing import Any

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import is_terminal, source_for
from redispatch.cli.shared.output import Output, file_type
from redispatch.cli.shared.progress import progress_bar
from redispatch.cli.shared.reporters import report_files_left_out
from redispatch.core.folders import expand
from redispatch.core.language import tr
from redispatch.core.validation.pipeline import Checkable, CheckOptions
from redispatch.current.documents import those_that_count
from redispatch.tables.export.exporting import KINDS, chunks


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE...")
@options.output
@click.option("--format", "kind", type=click.Choice(KINDS), help="Default: by -o, else csv.")
@click.option("--wide", is_flag=True, help="A column for each series, not a row for each point.")
@click.option("--german", is_flag=True, help="CSV with semicolons, decimal commas and a BOM.")
@click.option("--newest", is_flag=True, help="Only the documents that count in a summary.")
@options.schemas
@options.max_size
def export(paths: tuple[str, ...], output: str | None, kind: Any, **given: Any) -> None:
    """Write documents as CSV, Excel or JSON, from which `build` makes them again."""
    if kind is None:
        kind = _kind_for(output)
    wide_json = given["wide"] and kind == "json"
    german_without_csv = given["german"] and kind != "csv"
    if wide_json or german_without_csv:
        raise click.UsageError(tr("--wide is for tables, and --german for CSV"))
    files = expand(paths)
    destination = Output(output, [*files, *given["schemas"]])
    check_options = CheckOptions(max_size=given["max_size"], further_schemas=given["schemas"])
    sources: list[Checkable] = [source_for(path) for path in files]
    # A bar would get in the way of rows that go to the same screen.
    on_screen = destination.is_stream and is_terminal(sys.stdout)
    left_out: dict[str, str] = {}
    with nullcontext() if on_screen else progress_bar():
        if given["newest"]:
            sources, left_out = those_that_count(sources, check_options)
        destination.write(chunks(sources, kind, given["wide"], given["german"], check_options))
    click.get_current_context().exit(report_files_left_out(left_out))


def _kind_for(output: str | None) -> str:
    """What to write if --format does not say: CSV to standard output, or what -o is named."""
    if output in (None, "-"):
        return "csv"
    kind = file_type(output)
    if kind not in KINDS:
        raise click.UsageError(tr("-o must end in .csv, .xlsx or .json, or give --format"))
    return kind
