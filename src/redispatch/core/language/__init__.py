"""The language of all that people read: English, or German from a gettext catalogue.

A message is a whole sentence with named placeholders, which `tr` translates and fills in.

>>> tr("and {count} more", count=3)
'and 3 more'
>>> with language("de"):
...     tr("and {count} more", count=3)
'und 3 weitere'

`de.po` beside this file has the translations. English never loads it.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

LANGUAGES = ("en", "de")
VARIABLE = "REDISPATCH_LANGUAGE"

# A context variable, so that each thread and each task has its own choice.
_chosen: ContextVar[str | None] = ContextVar("language", default=None)


@contextmanager
def language(code: str) -> Iterator[None]:
    """Word all that is made inside the `with` block in English ("en") or German ("de").

    The choice holds for this thread or task alone. Outside such a block, the environment
    variable `REDISPATCH_LANGUAGE` decides, and without it the language is English.
    """
    if code not in LANGUAGES:
        raise ValueError(f'the language must be "en" or "de", not {code!r}')
    token = _chosen.set(code)
    try:
        yield
    finally:
        _chosen.reset(token)


def current_language() -> str:
    """The code of the language that is in use."""
    code = _chosen.get()
    if code is not None:
        return code
    if os.environ.get(VARIABLE, "").lower() == "de":
        return "de"
    return "en"


def use_language(code: str) -> None:
    """Choose the language for good. A worker process begins with this."""
    _chosen.set(code)


def tr(message: str, /, **values: object) -> str:
    """The message in the current language, with its placeholders filled in.

    In German, a `date` is written 21.12.2026 and a `Decimal` or `float` 3,6. Text is left as it
    is, so pass as text what is quoted from a file.
    """
    # A large table words thousands of places, so English looks the language up only once.
    if current_language() == "en":
        return message.format(**values)
    return _filled(translated(message), values)


def tr_plural(one: str, several: str, count: int, /, **values: object) -> str:
    """Like `tr`, for a message whose wording depends on `count`, which is a placeholder too."""
    if current_language() == "de":
        from redispatch.core.language import german

        message = german.CATALOGUE.ngettext(one, several, count)
    elif count == 1:
        message = one
    else:
        message = several
    return _filled(message, {"count": count, **values})


def tr_in(context: str, message: str, /, **values: object) -> str:
    """Like `tr`, for a word whose translation depends on what it is said of."""
    return _filled(translated(message, context), values)


def translatable(message: str) -> str:
    """Put a constant's text into the catalogue. It stays English until it is passed to `tr`."""
    return message


def translated(text: str, context: str | None = None) -> str:
    """A text without placeholders in the current language, or as it is if de.po lacks it."""
    if not text or current_language() == "en":
        return text
    from redispatch.core.language import german

    if context is None:
        return german.CATALOGUE.gettext(text)
    return german.CATALOGUE.pgettext(context, text)


def in_prose(value: object, format_spec: str = "") -> str:
    """A number or a date as `tr` writes it into a message, for a cell of a printed table."""
    if current_language() == "en":
        return format(value, format_spec)
    from redispatch.core.language import german

    return german.FORMATTER.format_field(value, format_spec)


def _filled(message: str, values: dict[str, object]) -> str:
    if current_language() == "en":
        return message.format(**values)
    from redispatch.core.language import german

    return german.FORMATTER.format(message, **values)
