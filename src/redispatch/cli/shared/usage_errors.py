"""Words click's errors on a wrong call in the current language.

Click itself translates only by the locale and for the whole process.
"""

import re

import click

from redispatch.core.language import tr, translatable
from redispatch.core.wording import listing

# The errors that only their text tells apart. One that click rewords stays English.
_BY_TEXT = {
    r"No such command '(.*?)'\.": translatable("there is no command {name}"),
    r"Missing command()": translatable("the command is missing"),
    r"Got unexpected extra arguments? \((.*)\)": translatable("too many arguments: {name}"),
    r"Option '(.*)' requires an argument": translatable("{name} needs a value"),
    r"Option '(.*)' does not take a value": translatable("{name} takes no value"),
}


def usage_lines(error: click.UsageError) -> list[str]:
    """What to print for a wrong call: how to call the command, and what is wrong."""
    lines = []
    if error.ctx:
        command = error.ctx.command_path
        arguments = " ".join(error.ctx.command.collect_usage_pieces(error.ctx))
        lines.append(tr("Usage: {command} {arguments}", command=command, arguments=arguments))
        lines += [tr("Try '{command} --help' for help.", command=command), ""]
    return [*lines, tr("Error: {message}", message=_cause(error))]


def _cause(error: click.UsageError) -> str:
    if isinstance(error, click.BadParameter) and error.param:
        return _fault_of_value(error, error.param)
    if isinstance(error, click.NoSuchOption) and error.possibilities:
        return tr(
            "there is no option {name}; did you mean {similar}?",
            name=error.option_name,
            similar=listing(error.possibilities, "or"),
        )
    if isinstance(error, click.NoSuchOption):
        return tr("there is no option {name}", name=error.option_name)
    for pattern, message in _BY_TEXT.items():
        match = re.match(pattern, error.message)
        if match:
            return tr(message, name=match[1])
    return error.message


def _fault_of_value(error: click.BadParameter, parameter: click.Parameter) -> str:
    name = parameter.human_readable_name
    if isinstance(parameter, click.Option):
        name = max(parameter.opts, key=len)
    expected = parameter.type
    if isinstance(error, click.MissingParameter):
        return tr("the call lacks {name}", name=name)
    if isinstance(expected, click.Choice):
        choices = listing([f'"{choice}"' for choice in expected.choices], "or")
        return tr("{name} takes only {choices}", name=name, choices=choices)
    if isinstance(expected, click.IntRange):
        return tr("{name} takes a whole number from {least}", name=name, least=expected.min)
    if isinstance(expected, click.FloatRange):
        return tr("{name} takes a number from {least}, such as 1.5", name=name, least=expected.min)
    return tr("wrong value for {name}: {cause}", name=name, cause=error.message)
