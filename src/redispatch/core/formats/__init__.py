"""A folder for each format, with all that is peculiar to it.

`__init__.py` has its `LAYOUT`, `rules.py` its `RULES`, `history.py` its `HISTORY_RULES`,
`writing.py` its part of `redispatch.make`, `withdrawing.py` its `WITHDRAWAL`, `form.py` the `FORM`
of its template, and `vocabulary.py` the `VOCABULARY` that people use for it. Short lists of rules
may stand in `__init__.py`.
"""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from redispatch.core.document import Layout
from redispatch.core.rules.loose_values import listed_code
from redispatch.core.rules.rule import DocumentRule

if TYPE_CHECKING:
    from redispatch.authoring.follow_ups.changes import WithReasons
    from redispatch.authoring.follow_ups.taking_back import Withdrawal
    from redispatch.authoring.form import Form
    from redispatch.authoring.master_data.kinds import ObjectVocabulary
    from redispatch.authoring.vocabulary import Vocabulary
    from redispatch.core.rules.history.rule import HistoryRule, Links

FOLDERS = {
    "AcknowledgementDocument": "acknowledgement",
    "ActivationDocument": "activation",
    "Beschaffungsanforderung": "beschaffungsanforderung",
    "Beschaffungsvorbehalt": "beschaffungsvorbehalt",
    "Kaskade": "kaskade",
    "Kostenblatt": "kostenblatt",
    "NetworkConstraintDocument": "network_constraint",
    "PlannedResourceScheduleDocument": "planned_resource_schedule",
    "Stammdaten": "stammdaten",
    "StatusRequest_MarketDocument": "status_request",
    "Unavailability_MarketDocument": "unavailability",
}


@cache
def _file(format_name: str, name: str) -> Any:
    folder = f"{__name__}.{FOLDERS[format_name]}"
    written = folder.replace(".core.", ".authoring.")
    if name and find_spec(written) and find_spec(f"{written}.{name}"):
        return import_module(f"{written}.{name}")
    return import_module(f"{folder}.{name}" if name and find_spec(f"{folder}.{name}") else folder)


def layout_of(format_name: str, version: str | None = None) -> Layout:
    """Without a version, that of the newest."""
    layout: Layout = _file(format_name, "").LAYOUT
    return layout.in_version(version)


@cache
def rules_of(format_name: str, version: str | None) -> tuple[DocumentRule, ...]:
    listed = (*_file(format_name, "rules").RULES, listed_code)  # any schema may have an open list
    rules = (rule.in_version(version) for rule in listed)
    return tuple(filter(None, rules))


def history_rules_of(format_name: str) -> "tuple[HistoryRule, ...]":
    return tuple(_file(format_name, "history").HISTORY_RULES)


def history_links_of(format_name: str) -> "Links | None":
    """For a format whose history rules look beyond a document's revisions and originals."""
    return getattr(_file(format_name, "history"), "LINKS", None)


def reasons_of(format_name: str) -> "WithReasons | None":
    """For a format whose changed values need reason codes."""
    return getattr(_file(format_name, "revising"), "WITH_REASONS", None)


def objects_of(format_name: str) -> "ObjectVocabulary | None":
    """For a format that describes objects instead of series."""
    return getattr(_file(format_name, "objects"), "OBJECTS", None)


def withdrawal_of(format_name: str) -> "Withdrawal | None":
    return getattr(_file(format_name, "withdrawing"), "WITHDRAWAL", None)


@cache
def vocabulary_of(format_name: str) -> "Vocabulary":
    from redispatch.authoring.everyday import PLAIN_SCHEDULE

    return getattr(_file(format_name, "vocabulary"), "VOCABULARY", PLAIN_SCHEDULE)


def form_of(format_name: str) -> "Form":
    """For a format with series."""
    from redispatch.authoring.form import Form

    return getattr(_file(format_name, "form"), "FORM", Form("Each quarter hour needs a value."))
