"""The versions of StatusRequest_MarketDocument."""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import v1_0, v1_1

StatusRequestMarketDocument: TypeAlias = v1_0.StatusRequestMarketDocument | v1_1.StatusRequestMarketDocument

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @property
    def in_any_version(self) -> Callable[_P, StatusRequestMarketDocument]: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0"], **kwargs: Any) -> v1_0.StatusRequestMarketDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1"], **kwargs: Any) -> v1_1.StatusRequestMarketDocument: ...
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> StatusRequestMarketDocument: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
