"""Chooses the language of a call: by `--language`, else by the variable, else by the project.

The choice is made before click reads the arguments, so that it holds for their errors too.
"""

import os
from collections.abc import Sequence

import click

from redispatch.cli.shared.project_file import read_table, settings_file
from redispatch.core.language import LANGUAGES, VARIABLE, current_language, tr, translatable
from redispatch.core.wording import quote
from redispatch.errors import RedispatchError

WRONG_LANGUAGE = translatable("{path}: {key} must be en or de")


def language_of_call(arguments: Sequence[str]) -> str:
    """The language to use. A wrong choice is passed over here, and refused by the option."""
    for code in (_typed(arguments), os.environ.get(VARIABLE, "")):
        if code.lower() in LANGUAGES:
            return code.lower()
    needs_words = list(arguments) != ["--version"]
    if needs_words and (setting := _project_setting()) in LANGUAGES:
        return str(setting)
    return current_language()


def language_option() -> click.Option:
    """The option, which the program and each of its commands take."""
    return click.Option(
        ["--language"],
        type=click.Choice(LANGUAGES, case_sensitive=False),
        expose_value=False,
        callback=_refuse_wrong_defaults,
        help=f"The language of all that people read. Default: ${VARIABLE}, or else English.",
    )


def _typed(arguments: Sequence[str]) -> str:
    """The value of the last `--language`, or "" if there is none."""
    code = ""
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--":
            break
        if argument == "--language":
            code = next(remaining, "")
        elif argument.startswith("--language="):
            code = argument.removeprefix("--language=")
    return code


def _project_setting() -> object:
    """The project's `language`, unchecked. None if it has none, or its file cannot be read."""
    try:
        path = settings_file()
        if path is None:
            return None
        return read_table(path, "language").get("language")
    except (RedispatchError, OSError):
        return None  # the commands that need the other settings say what is wrong


def _refuse_wrong_defaults(context: click.Context, _option: click.Parameter, _code: object) -> None:
    """Refuse a variable or a setting that names no language of ours."""
    if context.parent is None:  # left to the command, whose --help comes first
        return
    variable = os.environ.get(VARIABLE)
    if variable and variable.lower() not in LANGUAGES:
        raise RedispatchError(
            tr("{variable} must be en or de, not {value}", variable=VARIABLE, value=quote(variable))
        )
    if _project_setting() not in (None, *LANGUAGES):
        raise RedispatchError(tr(WRONG_LANGUAGE, path=settings_file(), key="language"))
