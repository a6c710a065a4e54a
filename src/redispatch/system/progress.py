"""Lets long work say how far it has come. The library never prints: a caller may listen."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")
# Takes the items, a label and their number, and passes the items on.
Listener: TypeAlias = Callable[[Iterable[Any], str, int | None], Iterable[Any]]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def tracked(items: Iterable[T], label: str, total: int | None = None) -> Iterable[T]:
    """Pass the items on, and let a listener count them. `total` is for items without a length."""
    listener = _listener.get()
    if listener is None:
        return items
    if isinstance(items, Collection):
        total = len(items)
    return listener(items, label, total)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Hand everything that is `tracked` within to this listener."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
