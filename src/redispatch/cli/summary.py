"""`redispatch summary`: adds up many documents by day or month."""

import json
from collections.abc import Iterable
from typing import Any

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import aligned, complain, source_for
from redispatch.cli.shared.output import Output, file_type
from redispatch.cli.shared.progress import progress_bar
from redispatch.cli.shared.reporters import report_files_left_out
from redispatch.core.folders import expand
from redispatch.core.wording import printable
from redispatch.views.summary import Summary, Total, add_up

STYLES = ("text", "json", "csv", "xlsx")
MOST_LEVELS = 4
MOST_PAIRS = 10


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@click.option("--by", type=click.Choice(["day", "month"]), default="day", show_default=True)
@click.option("--format", "style", type=click.Choice(STYLES), help="Default: by -o, else text.")
@click.option("--german", is_flag=True, help="CSV with semicolons, decimal commas and a BOM.")
@options.output
@options.max_size
@click.pass_context
def summary(
    ctx: click.Context,
    /,
    paths: tuple[str, ...],
    style: str | None,
    output: str | None,
    **given: Any,
) -> None:
    """Add up what was called off, planned or unavailable, by resource, kind and direction."""
    style = style or file_type(output)
    if style not in STYLES:
        style = "text"
    files = expand(paths)
    destination = Output(output, files)
    with progress_bar():
        found = add_up(
            map(source_for, files), given["by"], given["max_size"], for_people=style != "json"
        )
    destination.write(_content(found, style, given["german"]))
    complain(*_overlap_lines(found.overlaps))
    ctx.exit(report_files_left_out(found.left_out))


def _overlap_lines(overlaps: list[tuple[str, str]]) -> list[str]:
    """Remarks on the pairs of files that cover the same time."""
    lines = [f"{one} and {other} overlap; both are added" for one, other in overlaps[:MOST_PAIRS]]
    if len(overlaps) > MOST_PAIRS:
        files = {path for pair in overlaps for path in pair}
        lines.append(f"in all, {len(files)} files overlap with others; --format json names them")
    return [printable(line) for line in lines]


def _content(found: Summary, style: str, german: bool) -> Iterable[bytes]:
    """The summary as a file in one of the `STYLES`."""
    if style == "json":
        totals = [total.to_dict() for total in found.totals]
        return [json.dumps(found._asdict() | {"totals": totals}, indent=2).encode() + b"\n"]
    if style == "text":
        rows = [[*map(printable, total[:5]), _amount(total)] for total in found.totals]
        lines = aligned([[*Total._fields[:5], "amount"], *rows])
        return ["".join(f"{line}\n" for line in lines).encode()]

    from redispatch.tables.export.writing import write_rows

    return write_rows([*Total._fields[:7], "level", "unit"], _rows(found.totals), style, german)


def _amount(total: Total) -> str:
    """A total in words: its energy, or the hours at each level of a setpoint."""
    if total.energy_mwh is not None:
        return f"{total.energy_mwh} MWh in {total.hours} h"
    if len(total.levels) > MOST_LEVELS:
        return f"{total.hours} h at {min(total.levels)} to {max(total.levels)} {total.unit}"
    levels = (f"{hours} h at {level} {total.unit}" for level, hours in total.levels.items())
    return ", ".join(levels) or "0 h"


def _rows(totals: list[Total]) -> list[list[Any]]:
    """The totals for a spreadsheet, with a row for each level so that it can add up the hours."""
    rows: list[list[Any]] = []
    for total in totals:
        if not total.levels:
            rows.append([*total[:6], total.hours, None, None])
        for level, hours in total.levels.items():
            rows.append([*total[:6], hours, level, total.unit])
    return rows
