"""The table in docs/rules.md. Run this module to write it anew."""

import redispatch
from redispatch.xsd import catalogue
from tests.support import ROOT

PAGE = ROOT / "docs/rules.md"
HEADER = "| Rule | Severity | Statement | Formats |\n"


def _formats(names):
    others = [name for name in catalogue.format_names() if name not in names]
    if len(others) < 4:
        return "all" + (" but " + ", ".join(map(_short, others)) if others else "")
    return ", ".join(map(_short, names))


def _short(name):
    return name.removesuffix("_MarketDocument").removesuffix("Document")


def current_page():
    rows = (
        f"| `{rule.id}` | {rule.severity} | {rule.statement} | {_formats(rule.formats)} |\n"
        for rule in redispatch.list_rules()
    )
    introduction = PAGE.read_text("utf-8").partition(HEADER)[0]
    return f"{introduction}{HEADER}| --- | --- | --- | --- |\n{''.join(rows)}"


if __name__ == "__main__":
    PAGE.write_text(current_page(), "utf-8")
