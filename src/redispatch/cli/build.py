"""`redispatch build`: makes documents from a table."""

from typing import Any, NamedTuple

import click

from redispatch.authoring.assembling import Built
from redispatch.authoring.filing import Outgoing
from redispatch.cli.shared import console, options
from redispatch.cli.shared.master_data import load_vetting, vetting_options
from redispatch.cli.shared.output import Output
from redispatch.cli.shared.progress import progress_bar
from redispatch.core.wording import printable
from redispatch.errors import CannotBuild
from redispatch.tables.building import build_each
from redispatch.tables.doubts.doubt import doubt_lines
from redispatch.tables.settings import TableOptions


class _File(NamedTuple):
    """What is kept of a built document until all are built: its bytes, name and findings."""

    document: Outgoing
    findings: list[str]


@click.command()
@click.argument("table")
@options.document_output
@options.pairs("Give or override a field.")
@options.fields_file
@options.day
@click.option("--decimal", type=click.Choice([",", "."]), help="Where the numbers do not show it.")
@click.option("--round", "rounding", is_flag=True, help="Round to the format's decimals.")
@click.option("--sheet", metavar="NAME", help="Where several sheets hold a table.")
@click.option("-q", "--quiet", is_flag=True, help="Say only doubts and warnings.")
@options.strict
@vetting_options
@options.max_size
@click.pass_context
def build(ctx: click.Context, /, table: str, output: str | None, **given: Any) -> None:
    """Make checked documents from a table (CSV, .xlsx, .xls, .ods) or from JSON.

    Several documents need -o FOLDER.
    """
    destination = Output(output, [table, given["fields"]], gzip=given["gzip"], force=given["force"])
    table_options = TableOptions(
        rounding=given["rounding"],
        decimal=given["decimal"],
        sheet=given["sheet"],
        max_size=given["max_size"],
        strict=given["strict"],
        day=given["day"],
        vetting=load_vetting(given, destination),
    ).with_file_and_pairs(given["fields"], given["pairs"])
    try:
        with progress_bar():
            built, understood = build_each(
                console.source_for(table), table_options, _as_file, wants_figures=not given["quiet"]
            )
    except CannotBuild as error:
        console.complain(*(printable(f"{table}: {line}") for line in error.problems().split("\n")))
        console.complain(*error.description.splitlines())
        ctx.exit(1)
    if understood and given["quiet"]:
        console.complain(*doubt_lines(understood.doubts))
    elif understood:
        console.complain(*understood.lines())
    console.complain(*dict.fromkeys(finding for item in built for finding in item.findings))
    destination.write_documents([item.document for item in built])


def _as_file(built: Built) -> _File:
    return _File(Outgoing.of(built.document, built.data), list(map(str, built.report.findings)))
