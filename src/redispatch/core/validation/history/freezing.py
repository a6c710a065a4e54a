"""Whether and from when a format's past is frozen, as its list of history rules has it."""

from datetime import UTC, datetime

from redispatch.core import formats
from redispatch.core.days import QUARTER_HOUR
from redispatch.core.rules.history.frozen_past import first_open, past_changed

_ON_THE_HOUR = datetime(2000, 1, 1, tzinfo=UTC)


def freezes_past(format_name: str, version: str | None) -> bool:
    rules = formats.history_rules_of(format_name)
    return any(rule.check is past_changed.check and rule.in_version(version) for rule in rules)


def frozen_until(format_name: str, version: str | None, at: datetime) -> datetime | None:
    """The first quarter hour that a revision arriving `at` may change; None if it may change all.

    >>> at = datetime(2026, 12, 21, 9, 5, tzinfo=UTC)
    >>> print(frozen_until("Kostenblatt", "1.0d", at), frozen_until("Kaskade", "1.0", at))
    2026-12-21 09:15:00+00:00 None
    """
    return (
        first_open(at, _ON_THE_HOUR, QUARTER_HOUR) if freezes_past(format_name, version) else None
    )
