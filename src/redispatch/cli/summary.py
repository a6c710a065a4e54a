"""`redispatch summary`."""

import json
from collections.abc import Iterable
from typing import Any

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import aligned, complain, source_for
from redispatch.cli.shared.left_out import say_left_out
from redispatch.cli.shared.output import Output, file_type
from redispatch.cli.shared.progress import progress_bar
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
    suffix = file_type(output)
    style = style or (suffix if suffix in STYLES else "text")
    files = expand(paths)
    destination = Output(output, files)
    with progress_bar():
        found = add_up(
            map(source_for, files), given["by"], given["max_size"], for_people=style != "json"
        )
    destination.write(_content(found, style, given["german"]))
    complain(*_overlap_lines(found.overlaps))
    ctx.exit(say_left_out(found.left_out))


def _overlap_lines(overlaps: list[tuple[str, str]]) -> list[str]:
    lines = [f"{one} and {other} overlap; both are added" for one, other in overlaps[:MOST_PAIRS]]
    if len(overlaps) > MOST_PAIRS:
        files = {path for pair in overlaps for path in pair}
        lines.append(f"in all, {len(files)} files overlap with others; --format json names them")
    return [printable(line) for line in lines]


def _content(found: Summary, style: str, german: bool) -> Iterable[bytes]:
    if style == "json":
        totals = [total.to_dict() for total in found.totals]
        return [json.dumps(found._asdict() | {"totals": totals}, indent=2).encode() + b"\n"]
    if style == "text":
        rows = [[*map(printable, total[:5]), _amount(total)] for total in found.totals]
        lines = aligned([[*Total._fields[:5], "amount"], *rows])
        return ["".join(f"{line}\n" for line in lines).encode()]

    from redispatch.tables.export.plain_rows import write_rows

    return write_rows([*Total._fields[:7], "level", "unit"], _rows(found.totals), style, german)


def _amount(total: Total) -> str:
    if total.energy_mwh is not None:
        return f"{total.energy_mwh} MWh in {total.hours} h"
    if len(total.levels) > MOST_LEVELS:
        return f"{total.hours} h at {min(total.levels)} to {max(total.levels)} {total.unit}"
    levels = (f"{hours} h at {level} {total.unit}" for level, hours in total.levels.items())
    return ", ".join(levels) or "0 h"


def _rows(totals: list[Total]) -> list[list[Any]]:
    """A row for each level, so that a spreadsheet can add up the hours."""
    return [
        [*total[:6], hours, level, None if level is None else total.unit]
        for total in totals
        for level, hours in total.levels.items() or [(None, total.hours)]
    ]
