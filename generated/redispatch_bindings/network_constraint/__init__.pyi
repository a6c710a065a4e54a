"""The versions of NetworkConstraintDocument."""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import v1_0, v1_1, v1_1a, v1_1b

NetworkConstraintDocument: TypeAlias = v1_0.NetworkConstraintDocument | v1_1.NetworkConstraintDocument | v1_1a.NetworkConstraintDocument | v1_1b.NetworkConstraintDocument

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @property
    def in_any_version(self) -> Callable[_P, NetworkConstraintDocument]: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0"], **kwargs: Any) -> v1_0.NetworkConstraintDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1"], **kwargs: Any) -> v1_1.NetworkConstraintDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1a"], **kwargs: Any) -> v1_1a.NetworkConstraintDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.1b"], **kwargs: Any) -> v1_1b.NetworkConstraintDocument: ...
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> NetworkConstraintDocument: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
