"""The versions of Unavailability_MarketDocument."""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import v1_0, v1_0a, v1_0b, v1_0c, v1_1, v1_1a, v1_1b

UnavailabilityMarketDocument: TypeAlias = v1_0.UnavailabilityMarketDocument | v1_0a.UnavailabilityMarketDocument | v1_0b.UnavailabilityMarketDocument | v1_0c.UnavailabilityMarketDocument | v1_1.UnavailabilityMarketDocument | v1_1a.UnavailabilityMarketDocument | v1_1b.UnavailabilityMarketDocument

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @overload
    def __call__(self, *args: Any, version: Literal["1.0"], **kwargs: Any) -> v1_0.UnavailabilityMarketDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0a"], **kwargs: Any) -> v1_0a.UnavailabilityMarketDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0b"], **kwargs: Any) -> v1_0b.UnavailabilityMarketDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0c"], **kwargs: Any) -> v1_0c.UnavailabilityMarketDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1"], **kwargs: Any) -> v1_1.UnavailabilityMarketDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1a"], **kwargs: Any) -> v1_1a.UnavailabilityMarketDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1b"], **kwargs: Any) -> v1_1b.UnavailabilityMarketDocument: ...
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> UnavailabilityMarketDocument: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
