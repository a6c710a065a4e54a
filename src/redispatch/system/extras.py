"""Imports a heavy optional package when it is needed, or says how to install it."""

from collections.abc import Iterator
from contextlib import contextmanager

from redispatch.core.language import tr, translated
from redispatch.errors import MissingExtra


@contextmanager
def needs(extra: str, purpose: str) -> Iterator[None]:
    """Turn a failed import within into an error that says which extra to install.

    `purpose` is a `translatable` noun, such as "a picture".
    """
    try:
        yield
    except ImportError as error:
        raise MissingExtra(
            tr(
                "{purpose} needs the {extra} extra ({error}): pip install 'redispatch[{extra}]', "
                "or in a checkout pip install '.[{extra}]'",
                purpose=translated(purpose),
                extra=extra,
                error=error,
            )
        ) from None
