"""The option `--language`, which the program and each of its commands take."""

import os

import click

from redispatch.core.language import LANGUAGES, VARIABLE, language


def language_option() -> click.Option:
    """The option. It is read before the others, so that their errors are in its language."""
    return click.Option(
        ["--language"],
        type=click.Choice(LANGUAGES, case_sensitive=False),
        is_eager=True,
        expose_value=False,
        callback=_choose,
        help=f"The language of all that people read. Default: ${VARIABLE}, or else English.",
    )


def _choose(context: click.Context, option: click.Parameter, code: str | None) -> None:
    """Word the rest of the run as the option says, else the variable, else the project."""
    program = context.find_root()
    if code is None and context is program:
        code = option.type_cast_value(context, os.environ.get(VARIABLE) or None)
        if code is None:
            from redispatch.cli.shared.project_settings import project_language

            code = project_language()
    if code is not None:
        program.with_resource(language(code))
