"""What a caller says about one series. `fields` sets any further element."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar

from redispatch.authoring.given_values import Values, settled


@dataclass(frozen=True)
class SeriesSpec:
    """`ELEMENTS` says which element each attribute goes to."""

    values: Values
    _: KW_ONLY
    identification: str | None = None
    fields: Mapping[str, str] = field(default_factory=dict)

    ELEMENTS: ClassVar[dict[str, str]] = {}
    # Whether a value by time holds until the next.
    HOLDS: ClassVar[bool] = False

    def settled_values(self) -> Any:
        return settled(self.values)

    def elements(self) -> dict[str, str]:
        named = {element: getattr(self, own) for element, own in self.ELEMENTS.items()}
        return {name: value for name, value in named.items() if value is not None} | {**self.fields}

    def reasons(self, _values: list[object], _codes: Mapping[str, str]) -> Sequence[str | None]:
        """The reason code of each value, given the series' codes. An idle value is None."""
        return ()
