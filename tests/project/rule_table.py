"""The table in docs/rules.md. Run this module to write it anew."""

import redispatch
from redispatch.core.xsd import catalogue
from tests.support import ROOT

PAGE = ROOT / "docs/rules.md"
HEADER = "| Rule | Severity | Statement | Formats |\n"


def _formats(rule):
    alike = [name for name in rule.formats if not rule.limits(name)]
    others = [name for name in catalogue.format_names() if name not in alike]
    if len(others) < 4:
        plain = "all" + (" but " + ", ".join(map(_short, others)) if others else "")
    else:
        plain = ", ".join(map(_short, alike))
    limited = (f"{_short(name)}: {rule.limits(name)}" for name in rule.formats if name not in alike)
    return "; ".join(filter(None, [plain, *limited]))


def _short(name):
    return name.removesuffix("_MarketDocument").removesuffix("Document")


def current_page():
    rows = (
        f"| `{rule.id}` | {rule.severity} | {rule.statement} | {_formats(rule)} |\n"
        for rule in redispatch.list_rules()
    )
    introduction = PAGE.read_text("utf-8").partition(HEADER)[0]
    return f"{introduction}{HEADER}| --- | --- | --- | --- |\n{''.join(rows)}"


if __name__ == "__main__":
    PAGE.write_text(current_page(), "utf-8")
