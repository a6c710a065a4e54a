"""The versions of ActivationDocument."""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import v1_0, v1_0a, v1_1, v1_1a, v1_1c, v1_1e, v1_1f

ActivationDocument: TypeAlias = v1_0.ActivationDocument | v1_0a.ActivationDocument | v1_1.ActivationDocument | v1_1a.ActivationDocument | v1_1c.ActivationDocument | v1_1e.ActivationDocument | v1_1f.ActivationDocument

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @overload
    def __call__(self, *args: Any, version: Literal["1.0"], **kwargs: Any) -> v1_0.ActivationDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0a"], **kwargs: Any) -> v1_0a.ActivationDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1"], **kwargs: Any) -> v1_1.ActivationDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1a"], **kwargs: Any) -> v1_1a.ActivationDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1c"], **kwargs: Any) -> v1_1c.ActivationDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1e"], **kwargs: Any) -> v1_1e.ActivationDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1f"], **kwargs: Any) -> v1_1f.ActivationDocument: ...
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> ActivationDocument: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
