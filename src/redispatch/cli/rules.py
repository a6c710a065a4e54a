"""`redispatch rules`."""

import click

from redispatch.cli.shared import options
from redispatch.cli.shared.console import aligned, say_list
from redispatch.core.validation.rulebook import ListedRule, list_rules
from redispatch.core.xsd import catalogue


@click.command()
@click.argument("name", required=False, metavar="[FORMAT]")
@options.text_or_json
def rules(name: str | None, style: str) -> None:
    """List the rules, of all formats or of one, and the versions if not all are alike."""
    wanted = catalogue.versions_of(name)[0].format if name else None
    listed = [rule for rule in list_rules() if wanted is None or wanted in rule.formats]
    rows = [(rule.id, rule.severity, rule.statement + _limits(rule, wanted)) for rule in listed]
    say_list(style, "rules", [rule.to_dict() for rule in listed], aligned(rows))


def _limits(rule: ListedRule, wanted: str | None) -> str:
    limits = {name: rule.limits(name) for name in ([wanted] if wanted else rule.formats)}
    return "".join(f" [{name}: {words}]" for name, words in limits.items() if words)
