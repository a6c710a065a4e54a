"""What an XSD cannot say. Each format's module lists its rules in `RULES`."""

from importlib import import_module
from importlib.util import find_spec

from redispatch.document.layout import Layout
from redispatch.rules.rule import Rule


def rules_for(layout: Layout) -> tuple[Rule, ...]:
    """Imports only the rules that the format needs."""
    home = f"redispatch.formats.{layout.rules}"
    names = (f"{home}.rules", f"{__name__}.{layout.rules}", home)
    rules: tuple[Rule, ...] = import_module(next(filter(find_spec, names))).RULES
    return rules
