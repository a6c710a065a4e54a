"""`redispatch formats`, `rules`, `schema` and `changes`."""

import click

from redispatch.cli import options
from redispatch.cli.console import deliver, say, say_json
from redispatch.messages.wording import printable
from redispatch.xsd import catalogue


def _aligned(rows: list[tuple[str, ...]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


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
    if style == "json":
        say_json({"formats": listed})
    else:
        rows = [tuple(value or "open" for value in row.values()) for row in listed]
        say(*_aligned([tuple(listed[0]), *rows]))


@click.command()
@click.argument("name", required=False, metavar="[FORMAT]")
@options.text_or_json
def rules(name: str | None, style: str) -> None:
    """List the rules, of all formats or of one."""
    from redispatch.validation.rulebook import list_rules

    wanted = catalogue.versions_of(name)[0].format if name else None
    listed = [rule for rule in list_rules() if wanted is None or wanted in rule.formats]
    if style == "json":
        say_json({"rules": [rule._asdict() for rule in listed]})
    else:
        say(*_aligned([(rule.id, rule.severity, rule.statement) for rule in listed]))


@click.command()
@click.argument("name", metavar="FORMAT")
@click.argument("version")
@options.output
def schema(name: str, version: str, output: str | None) -> None:
    """Print the self-contained XSD of a version."""
    deliver(catalogue.find(name, version).schema.xsd, output)


@click.command()
@click.argument("name", metavar="FORMAT")
@click.argument("old")
@click.argument("new")
@options.text_or_json
def changes(name: str, old: str, new: str, style: str) -> None:
    """List what differs between two schemas. Each is a known version or an XSD file."""
    found = catalogue.changes(name, old, new)
    if style == "json":
        say_json({"changes": [change._asdict() for change in found]})
    else:
        say(*[printable(str(change)) for change in found] or ["no changes"])
