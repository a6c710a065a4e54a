"""What a caller of `redispatch.make` says about one series: its values and its fields."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, ClassVar, TypeVar

from redispatch.authoring.given_values import Values, settled
from redispatch.authoring.warning import warn_caller
from redispatch.core.document.layout import Measure
from redispatch.core.language import tr, translated
from redispatch.core.wording import listing, quote
from redispatch.errors import CannotBuild


@dataclass(frozen=True)
class SeriesSpec:
    """The base of `make.Plan`, `make.Outage` and the like. `fields` sets any further element."""

    values: Values
    _: KW_ONLY
    identification: str | None = None
    fields: Mapping[str, str] = field(default_factory=dict)

    # For each element, the attribute that gives it.
    ELEMENTS: ClassVar[dict[str, str]] = {}
    # Whether a value by time holds until the next.
    HOLDS: ClassVar[bool] = False

    def settled_values(self) -> Any:
        """The values in a form that can be read more than once."""
        return settled(self.values)

    def elements(self) -> dict[str, str]:
        """All that the caller has given besides the values, by the name of its element."""
        elements = {}
        for element, attribute in self.ELEMENTS.items():
            text = getattr(self, attribute)
            if text is not None:
                elements[element] = text
        elements.update(self.fields)
        return elements

    def reasons(self, _values: list[object], _codes: Mapping[str, str]) -> Sequence[str | None]:
        """The reason code of each value, given the series' codes. An idle value is None."""
        return ()


S = TypeVar("S", bound=SeriesSpec)


def spec_list(specs: S | Iterable[S], expected: type[S]) -> list[S]:
    """One series or several as a list, with values that can be read more than once."""
    listed = list(specs) if isinstance(specs, Iterable) else [specs]
    if not all(isinstance(spec, expected) for spec in listed):
        raise TypeError(f"a series must be a make.{expected.__name__}(values, ...)")
    return [replace(spec, values=spec.settled_values()) for spec in listed]


def direction_code(measure: Measure, said: str, by_schema: str) -> str:
    """The code for the direction that the caller has `said`. The schema's words give `by_schema`.

    A setpoint is for "feed-in" or "withdrawal". The schema calls the same codes "up" and "down",
    so whoever curtails a wind farm with "down" limits what it draws, and leaves its feed-in as it
    is. That gets a warning.
    """
    if not measure.directions:
        return by_schema
    if code := measure.direction_code(said):
        return code
    choice = listing([f'"{word}" ({code})' for code, word in measure.directions.items()], "or")
    if by_schema not in measure.directions:
        raise CannotBuild(
            tr(
                "the direction of a setpoint is {choice}, not {given}",
                choice=choice,
                given=quote(said),
            )
        )
    if said.upper() != by_schema:
        warn_caller(
            tr(
                "the direction {given} makes this a setpoint for {meaning}; "
                "say which you mean: {choice}",
                given=quote(said),
                meaning=translated(measure.directions[by_schema]),
                choice=choice,
            )
        )
    return by_schema
