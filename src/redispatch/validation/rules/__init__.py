"""What an XSD cannot say. Each format's module lists its rules in `RULES`."""

from importlib import import_module

from redispatch.document.layout import Layout
from redispatch.validation.rule import Rule


def rules_for(layout: Layout) -> tuple[Rule, ...]:
    """Imports only the rules that the format needs."""
    rules: tuple[Rule, ...] = import_module(f"{__name__}.{layout.rules}").RULES
    return rules
