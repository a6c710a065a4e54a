"""The versions of PlannedResourceScheduleDocument."""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import v1_0, v1_0a, v1_0b, v1_0c, v1_0d, v1_0f

PlannedResourceScheduleDocument: TypeAlias = v1_0.PlannedResourceScheduleDocument | v1_0a.PlannedResourceScheduleDocument | v1_0b.PlannedResourceScheduleDocument | v1_0c.PlannedResourceScheduleDocument | v1_0d.PlannedResourceScheduleDocument | v1_0f.PlannedResourceScheduleDocument

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @property
    def in_any_version(self) -> Callable[_P, PlannedResourceScheduleDocument]: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0"], **kwargs: Any) -> v1_0.PlannedResourceScheduleDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0a"], **kwargs: Any) -> v1_0a.PlannedResourceScheduleDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0b"], **kwargs: Any) -> v1_0b.PlannedResourceScheduleDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0c"], **kwargs: Any) -> v1_0c.PlannedResourceScheduleDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0d"], **kwargs: Any) -> v1_0d.PlannedResourceScheduleDocument: ...
    @overload
    def __call__(self, *args: Any, version: Literal["1.0f"], **kwargs: Any) -> v1_0f.PlannedResourceScheduleDocument: ...
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> PlannedResourceScheduleDocument: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
