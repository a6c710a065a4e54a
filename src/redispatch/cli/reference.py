"""The commands that look things up: `formats`, `rules`, `schema` and `changes`.

Each imports what only it needs when it runs, so that the others start quickly.
"""

from typing import TYPE_CHECKING

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import aligned, say_list
from redispatch.core.language import in_prose, tr, tr_in
from redispatch.core.xsd import catalogue

if TYPE_CHECKING:
    from redispatch.core.validation.rulebook import ListedRule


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
    headings = (
        tr_in("formats", "format"),
        tr_in("formats", "version"),
        tr_in("formats", "from"),
        tr_in("formats", "until"),
        tr_in("formats", "module"),
    )
    rows = [headings]
    for entry in catalogue.all_versions():
        until = in_prose(entry.last_day) if entry.last_day else tr_in("formats", "open")
        rows.append((entry.format, entry.version, in_prose(entry.first_day), until, entry.module))
    say_list(style, "formats", listed, aligned(rows))


@click.command()
@click.argument("name", required=False, metavar="[FORMAT]")
@options.text_or_json
def rules(name: str | None, style: str) -> None:
    """List the rules, of all formats or of one, and the versions if not all are alike."""
    from redispatch.core.validation.rulebook import list_rules

    listed = list(list_rules())
    wanted = None
    if name:
        wanted = catalogue.versions_of(name)[0].format
        listed = [rule for rule in listed if wanted in rule.formats]
    rows = [(rule.id, rule.severity, rule.statement + _limits(rule, wanted)) for rule in listed]
    say_list(style, "rules", [rule.to_dict() for rule in listed], aligned(rows))


@click.command()
@click.argument("name", metavar="FORMAT")
@click.argument("version")
@options.output
def schema(name: str, version: str, output: str | None) -> None:
    """Print the self-contained XSD of a version."""
    from redispatch.cli.shared.output import Output

    Output(output).write(catalogue.find(name, version).schema.xsd)


@click.command()
@click.argument("name", metavar="FORMAT")
@click.argument("old")
@click.argument("new")
@options.text_or_json
def changes(name: str, old: str, new: str, style: str) -> None:
    """List what differs between two schemas. Each is a known version or an XSD file."""
    from redispatch.views import schema_changes

    found = schema_changes.changes(name, old, new)
    say_list(style, "changes", [change._asdict() for change in found], found or [tr("no changes")])


def _limits(rule: "ListedRule", wanted: str | None) -> str:
    """In brackets, the versions that a rule is limited to, in the wanted format or in each."""
    text = ""
    for name in rule.formats:
        limits = rule.limits(name)
        if limits and wanted in (None, name):
            text += f" [{name}: {limits}]"
    return text
