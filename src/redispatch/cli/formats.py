"""`redispatch formats`."""

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import aligned, say_list
from redispatch.core.xsd import catalogue


@click.command()
@options.text_or_json
def formats(style: str) -> None:
    """List the known versions and their days in force."""
    listed = [
        {
            "format": entry.format,
            "version": entry.version,
            "from": entry.first_day.isoformat(),
            "until": entry.last_day.isoformat() if entry.last_day else None,
            "module": entry.module,
        }
        for entry in catalogue.all_versions()
    ]
    rows = [tuple(value or "open" for value in row.values()) for row in listed]
    say_list(style, "formats", listed, aligned([tuple(listed[0]), *rows]))
