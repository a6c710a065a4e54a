"""Imports a heavy optional package when it is needed, or says how to install it."""

from collections.abc import Iterator
from contextlib import contextmanager

from redispatch.errors import MissingExtra


@contextmanager
def needs(extra: str, purpose: str) -> Iterator[None]:
    """Turn a failed import within into an error that says which extra to install."""
    try:
        yield
    except ImportError as error:
        raise MissingExtra(
            f"{purpose} needs the {extra} extra ({error}): pip install 'redispatch[{extra}]', "
            f"or in a checkout pip install '.[{extra}]'"
        ) from None
