"""The versions of Kostenblatt."""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import v1_0, v1_0a, v1_0b, v1_0c, v1_0d

Kostenblatt: TypeAlias = v1_0.Kostenblatt | v1_0a.Kostenblatt | v1_0b.Kostenblatt | v1_0c.Kostenblatt | v1_0d.Kostenblatt

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @property
    def in_any_version(self) -> Callable[_P, Kostenblatt]: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0"], **kwargs: Any) -> v1_0.Kostenblatt: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0a"], **kwargs: Any) -> v1_0a.Kostenblatt: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0b"], **kwargs: Any) -> v1_0b.Kostenblatt: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0c"], **kwargs: Any) -> v1_0c.Kostenblatt: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0d"], **kwargs: Any) -> v1_0d.Kostenblatt: ...
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> Kostenblatt: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
