"""The commands that write the next document to an earlier one: `answer`, `revise`, `withdraw`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import click

from redispatch.amending import FaultyTable, answered, revised
from redispatch.authoring.assembling import Built
from redispatch.authoring.filing import Outgoing
from redispatch.authoring.follow_ups.withdrawing import withdrawal
from redispatch.authoring.notation.numbers import with_decimal_point
from redispatch.authoring.notation.times import split_range
from redispatch.cli.shared import console, options
from redispatch.cli.shared.master_data import load_vetting, vetting_options
from redispatch.cli.shared.output import Output
from redispatch.core.document import Document
from redispatch.core.document.editing import to_bytes
from redispatch.core.language import tr
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT
from redispatch.core.wording import and_more, printable
from redispatch.errors import CannotBuild
from redispatch.tables.doubts.doubt import Doubtful, DoubtLine, doubt_lines, doubts_in
from redispatch.tables.settings import TableOptions

F = TypeVar("F", bound=Callable[..., Any])
MOST_LINES = 30


def _read_range(text: str) -> tuple[str, str, str]:
    """Takes "10:00-11:00=1,5" apart into start, end and value."""
    times, _, value = text.rpartition("=")
    try:
        bounds = split_range(times.strip())
        if bounds and value.strip():
            return *bounds, with_decimal_point(value.strip())
    except CannotBuild as error:
        raise click.BadParameter(str(error)) from None
    raise click.BadParameter(
        tr(
            "{text} is not a range with its value, such as "
            "10:00-12:00=1.5 or 2027-01-01T06:00/2027-01-03T18:00=1.5",
            text=repr(text),
        )
    )


_NEW_VALUE_OPTIONS = (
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
    options.fields_file,
    options.strict,
    vetting_options,
    options.at,
    options.max_size,
    options.document_output,
)


def _new_value_options(command: F) -> F:
    """Add the options with which `answer` and `revise` take new values."""
    for option in reversed(_NEW_VALUE_OPTIONS):
        command = option(command)
    return command


@click.command()
@click.argument("order")
@click.argument("table", required=False)
@click.option("--reason", metavar="CODE", help="Why not: A96 (technical) or A57 (too late).")
@click.option("--text", help="The reason in words.")
@click.option("--id", "identification", help="Default: random.")
@_new_value_options
def answer(order: str, table: str | None, **given: Any) -> None:
    """Write the activation response (A41) to an order.

    It confirms the order, except where TABLE or --during gives what can be done instead:
    the part of a delta, or the level that the plant will keep in place of a setpoint.
    """
    output = Output(
        given["output"], [order, table, given["fields"]], gzip=given["gzip"], force=given["force"]
    )
    instead, table_options = _new_values(order, table, given, output)
    details = given["reason"], given["text"], given["at"], given["identification"]
    with _table_errors():
        _write_result(answered(console.source_for(order), instead, table_options, *details), output)


@click.command()
@click.argument("previous")
@click.argument("new", required=False)
@options.day
@_new_value_options
def revise(previous: str, new: str | None, **given: Any) -> None:
    """Write the next revision, from a document, a table or --during.

    Identification, parties, series and a frozen past come from PREVIOUS.
    """
    output = Output(
        given["output"], [previous, new, given["fields"]], gzip=given["gzip"], force=given["force"]
    )
    changed, table_options = _new_values(previous, new, given, output)
    if changed is None:
        raise click.UsageError(tr("give a document or a table as NEW, or --during"))
    with _table_errors():
        before, result = revised(
            console.source_for(previous), changed, table_options, given["at"], merge=True
        )
    _write_result(result, output, *_what_changed(before, result))


def _what_changed(before: Document, result: Built) -> list[str]:
    """A title for the new revision, and a line for each of its changes."""
    from redispatch.views.diff import diff

    edits = diff(to_bytes(before), result.data, max_size=NO_SIZE_LIMIT.max_size)
    always_new = (before.layout.revision, before.layout.created)
    lines = [str(edit) for edit in edits if edit.part or edit.field not in always_new]
    header = result.document.header
    names = {"revision": header.revision, "identification": header.identification}
    if not lines:
        return [tr("revision {revision} of {identification} changes nothing", **names)]
    return [tr("revision {revision} of {identification}:", **names), *lines]


@click.command()
@click.argument("file")
@options.time("--end", help="When master data or a Kaskade ends, or zeros begin. Default: at once.")
@options.at
@options.max_size
@options.document_output
def withdraw(file: str, output: str | None, gzip: bool, force: bool, **given: Any) -> None:
    """Take a document back, in its format's own way."""
    destination = Output(output, [file], gzip=gzip, force=force)
    _write_result(withdrawal(console.source_for(file), **given), destination)


def _new_values(
    earlier: str, file: str | None, given: dict[str, Any], output: Output
) -> tuple[Any, TableOptions]:
    """Where the new values come from (a file, --during, or None), and how to read them."""
    if file and given["during"]:
        raise click.UsageError(tr("give either {file} or --during", file=printable(file)))
    if file == earlier == console.STANDARD_STREAM:
        raise click.UsageError(tr("only one file can come from standard input"))
    if given["pairs"] and not file:
        raise click.UsageError(tr("--set is for a table"))
    if given["fields"] and not file:
        raise click.UsageError(tr("--fields is for a table"))
    table_options = TableOptions(
        rounding=given["rounding"],
        decimal=given["decimal"],
        sheet=given["sheet"],
        max_size=given["max_size"],
        series=given["series"],
        strict=given["strict"],
        day=given.get("day"),
        vetting=load_vetting(given, output),
    ).with_file_and_pairs(given["fields"], given["pairs"] or {})
    if file:
        return console.source_for(file), table_options
    return given["during"] or None, table_options


@contextmanager
def _table_errors() -> Iterator[None]:
    """Print the errors of a table and end with the status 1, as `build` does."""
    try:
        yield
    except (FaultyTable, Doubtful) as error:
        console.complain(console.describe(error))
        click.get_current_context().exit(1)


def _write_result(result: Built, output: Output, *more: str) -> None:
    """Write the document, then print the remarks on it, any `more` lines, and its findings."""
    output.write_documents([Outgoing.of(result.document, result.data)])
    remarks = [remark for remark in result.remarks if not isinstance(remark, DoubtLine)]
    for lines in (remarks, more):
        console.complain(*map(printable, lines[:MOST_LINES]), *and_more(len(lines) - MOST_LINES))
    console.complain(*doubt_lines(doubts_in(result.remarks)))
    console.complain(*map(str, result.report.findings))
