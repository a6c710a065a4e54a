"""The versions of Beschaffungsanforderung."""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import v1_0, v1_0a

Beschaffungsanforderung: TypeAlias = v1_0.Beschaffungsanforderung | v1_0a.Beschaffungsanforderung

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @property
    def in_any_version(self) -> Callable[_P, Beschaffungsanforderung]: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0"], **kwargs: Any) -> v1_0.Beschaffungsanforderung: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0a"], **kwargs: Any) -> v1_0a.Beschaffungsanforderung: ...
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> Beschaffungsanforderung: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
