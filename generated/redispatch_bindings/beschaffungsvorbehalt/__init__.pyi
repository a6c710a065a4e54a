"""The versions of Beschaffungsvorbehalt."""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import v1_0, v1_0a

Beschaffungsvorbehalt: TypeAlias = v1_0.Beschaffungsvorbehalt | v1_0a.Beschaffungsvorbehalt

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @property
    def in_any_version(self) -> Callable[_P, Beschaffungsvorbehalt]: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0"], **kwargs: Any) -> v1_0.Beschaffungsvorbehalt: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0a"], **kwargs: Any) -> v1_0a.Beschaffungsvorbehalt: ...
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> Beschaffungsvorbehalt: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
