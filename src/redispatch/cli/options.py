"""Options that several commands share."""

from datetime import datetime

import click

from redispatch.reading.sources import MAX_SIZE, MEBIBYTE


def _read_time(
    _context: click.Context, _option: click.Parameter, text: str | None
) -> datetime | None:
    try:
        return None if text is None else datetime.fromisoformat(text)
    except ValueError:
        raise click.BadParameter(f"{text!r} is not a time such as 2026-12-21T10:00:00Z") from None


at = click.option(
    "--at",
    metavar="TIME",
    callback=_read_time,
    help="The creation time, in ISO 8601; without an offset, German local time. Default: now.",
)
output = click.option("-o", "--output", metavar="PATH", help="Write here, not to standard output.")
text_or_json = click.option(
    "--format", "style", type=click.Choice(["text", "json"]), default="text", show_default=True
)
max_size = click.option(
    "--max-size",
    type=click.IntRange(min=1),
    default=MAX_SIZE // MEBIBYTE,
    show_default=True,
    metavar="MIB",
    callback=lambda _context, _option, mebibytes: mebibytes * MEBIBYTE,
    help="The most MiB to read from a file, after unzipping.",
)
