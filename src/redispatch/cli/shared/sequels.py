"""What `answer`, `revise` and `withdraw` share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import click

from redispatch.amending import FaultyTable
from redispatch.authoring.assembling import Built
from redispatch.authoring.filing import Outgoing
from redispatch.authoring.notation.numbers import with_decimal_point
from redispatch.authoring.notation.times import split_range
from redispatch.cli.shared import console, options
from redispatch.cli.shared.output import Output
from redispatch.core.wording import and_more, printable
from redispatch.errors import CannotBuild
from redispatch.tables.settings import TableOptions, as_cells

F = TypeVar("F", bound=Callable[..., Any])
MOST_LINES = 30


def hand_over(result: Built, output: Output, *more: str) -> None:
    output.write_documents([Outgoing.of(result.document, result.data)])
    for lines in (result.remarks, more):
        console.complain(*map(printable, lines[:MOST_LINES]), *and_more(len(lines) - MOST_LINES))
    console.complain(*map(str, result.report.findings))


@contextmanager
def table_errors() -> Iterator[None]:
    """As with `build`, a table with errors gives the status 1."""
    try:
        yield
    except FaultyTable as error:
        console.complain(console.describe(error))
        click.get_current_context().exit(1)


def _read_range(text: str) -> tuple[str, str, str]:
    """Takes "10:00-11:00=1,5" apart into start, end and value."""
    times, _, value = text.rpartition("=")
    try:
        bounds = split_range(times.strip())
        if bounds and value.strip():
            return *bounds, with_decimal_point(value.strip())
    except CannotBuild as error:
        raise click.BadParameter(str(error)) from None
    examples = "10:00-12:00=1.5 or 2027-01-01T06:00/2027-01-03T18:00=1.5"
    raise click.BadParameter(f"{text!r} is not a range with its value, such as {examples}")


_NEW_VALUES = (
    click.option(
        "--during",
        multiple=True,
        metavar="FROM-TO=VALUE",
        callback=lambda _context, _option, texts: list(map(_read_range, texts)),
        help="A value for a range in local time, such as 10:00-12:00=1.5. Repeatable.",
    ),
    click.option("--series", metavar="NAME", help="The series: an ID, Pmax, down, feed-in, ..."),
    click.option("--round", "rounding", is_flag=True, help="Round to the format's decimals."),
    click.option("--decimal", type=click.Choice([",", "."]), help="If a table does not show it."),
    click.option("--sheet", metavar="NAME", help="Where several sheets hold a table."),
    options.pairs("Give what a table leaves out, such as Day or Unit."),
    options.at,
    options.max_size,
    options.document_output,
)


def new_value_options(command: F) -> F:
    for option in reversed(_NEW_VALUES):
        command = option(command)
    return command


def new_values(earlier: str, file: str | None, given: dict[str, Any]) -> tuple[Any, TableOptions]:
    """The file or the ranges, and how to read them."""
    if file and given["during"]:
        raise click.UsageError(f"give either {printable(file)} or --during")
    if file == earlier == console.STANDARD_STREAM:
        raise click.UsageError("only one file can come from standard input")
    if given["pairs"] and not file:
        raise click.UsageError("--set is for a table")
    how = TableOptions(
        fields=as_cells(given["pairs"] or {}, "--set"),
        rounding=given["rounding"],
        decimal=given["decimal"],
        sheet=given["sheet"],
        max_size=given["max_size"],
        series=given["series"],
    )
    return console.source_for(file) if file else given["during"] or None, how
