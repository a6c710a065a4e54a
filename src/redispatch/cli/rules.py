"""`redispatch rules`."""

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import aligned, say_list
from redispatch.validation.rulebook import list_rules
from redispatch.xsd import catalogue


@click.command()
@click.argument("name", required=False, metavar="[FORMAT]")
@options.text_or_json
def rules(name: str | None, style: str) -> None:
    """List the rules, of all formats or of one."""
    wanted = catalogue.versions_of(name)[0].format if name else None
    listed = [rule for rule in list_rules() if wanted is None or wanted in rule.formats]
    rows = [(rule.id, rule.severity, rule.statement) for rule in listed]
    say_list(style, "rules", [rule._asdict() for rule in listed], aligned(rows))
