"""A caller's word for the direction of a series.

A setpoint is for "feed-in" or "withdrawal". The schema calls the same codes "up" and "down", so
whoever curtails a wind farm with "down" limits what it draws, and leaves its feed-in as it is.
"""

import inspect
import warnings

from redispatch.core.document.layout import Measure
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild


def direction_code(measure: Measure, said: str, by_schema: str) -> str:
    """The code for what the caller has `said`, which the schema's words make `by_schema`."""
    if not measure.directions:
        return by_schema
    if code := measure.direction_code(said):
        return code
    choice = listing([f'"{word}" ({code})' for code, word in measure.directions.items()], "or")
    if by_schema not in measure.directions:
        raise CannotBuild(f"the direction of a setpoint is {choice}, not {quote(said)}")
    if said.upper() != by_schema:
        meaning = f"{quote(said)} makes this a setpoint for {measure.directions[by_schema]}"
        _warn_caller(f"the direction {meaning}; say which you mean: {choice}")
    return by_schema


def _warn_caller(message: str) -> None:
    """Points at the caller's own line, since Python shows a warning only once for each line."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("redispatch."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, UserWarning, stacklevel=level)
