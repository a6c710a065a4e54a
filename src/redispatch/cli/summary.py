"""`redispatch summary`: adds up many documents by day or month."""

import json
from collections.abc import Iterable
from datetime import date
from typing import Any

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import aligned, complain, say, source_for
from redispatch.cli.shared.output import Output, file_type
from redispatch.cli.shared.progress import progress_bar
from redispatch.cli.shared.reporters import report_files_left_out
from redispatch.core.folders import expand
from redispatch.core.language import in_prose, tr, tr_in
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
            map(source_for, files),
            given["by"],
            given["max_size"],
            for_people=style != "json",
            translate=style in ("text", "xlsx"),
        )
    if style == "text" and destination.is_stream:
        say(*_table(found.totals))  # in the console's encoding
    else:
        destination.write(_content(found, style, given["german"]))
    complain(*_overlap_lines(found.overlaps))
    ctx.exit(report_files_left_out(found.left_out))


def _overlap_lines(overlaps: list[tuple[str, str]]) -> list[str]:
    """Remarks on the pairs of files that cover the same time."""
    lines = [
        tr("{one} and {other} overlap; both are added", one=one, other=other)
        for one, other in overlaps[:MOST_PAIRS]
    ]
    if len(overlaps) > MOST_PAIRS:
        files = {path for pair in overlaps for path in pair}
        lines.append(
            tr(
                "in all, {count} files overlap with others; --format json names them",
                count=len(files),
            )
        )
    return [printable(line) for line in lines]


def _content(found: Summary, style: str, german: bool) -> Iterable[bytes]:
    """The summary as a file in one of the `STYLES`."""
    if style == "json":
        totals = [total.to_dict() for total in found.totals]
        return [json.dumps(found._asdict() | {"totals": totals}, indent=2).encode() + b"\n"]
    if style == "text":
        return ["".join(f"{line}\n" for line in _table(found.totals)).encode()]

    from redispatch.tables.export.writing import write_rows

    headings = [*Total._fields[:7], "level", "unit"]
    if style == "xlsx":  # CSV is read by programs, so its headings never change
        headings = [
            *_group_headings(),
            tr_in("summary", "energy_mwh"),
            tr_in("summary", "hours"),
            tr_in("summary", "level"),
            tr_in("summary", "unit"),
        ]
    return write_rows(headings, _rows(found.totals), style, german)


def _group_headings() -> list[str]:
    """The headings of the columns that say what a total is of."""
    return [
        tr_in("summary", "period"),
        tr_in("summary", "resource"),
        tr_in("summary", "measure"),
        tr_in("summary", "kind"),
        tr_in("summary", "direction"),
    ]


def _table(totals: list[Total]) -> list[str]:
    """The totals as lines of text, below their headings."""
    rows = [[*_group_headings(), tr_in("summary", "amount")]]
    for total in totals:
        rows.append([_period(total), *map(printable, total[1:5]), _amount(total)])
    return aligned(rows)


def _period(total: Total) -> str:
    """A total's day or month, as people write it."""
    year, month, *day = total.period.split("-")
    if day:
        return in_prose(date.fromisoformat(total.period))
    return tr("{year}-{month}", year=year, month=month)


def _amount(total: Total) -> str:
    """A total in words: its energy, or the hours at each level of a setpoint."""
    if total.energy_mwh is not None:
        return tr("{energy} MWh in {hours} h", energy=total.energy_mwh, hours=total.hours)
    if len(total.levels) > MOST_LEVELS:
        return tr(
            "{hours} h at {lowest} to {highest} {unit}",
            hours=total.hours,
            lowest=min(total.levels),
            highest=max(total.levels),
            unit=total.unit,
        )
    levels = [
        tr("{hours} h at {level} {unit}", hours=hours, level=level, unit=total.unit)
        for level, hours in total.levels.items()
    ]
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
