"""Expands `*.xml` and `~` in paths on Windows, whose shells leave that to the program.

Click would do so in every argument, and make a user's home folder of `--text "~2 MW"`.
"""

import glob
import os

import click

from redispatch.cli.shared.options import PATH_TO_READ, PATH_TO_WRITE


def expand_paths(command: click.Command, arguments: list[str]) -> list[str]:
    """The command's arguments as a shell would pass them, had every text been in quotes."""
    value_types = {
        name: option.type
        for option in command.params
        if isinstance(option, click.Option) and not option.is_flag
        for name in option.opts
    }
    expanded: list[str] = []
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--":
            expanded.append(argument)
            for pattern in remaining:
                expanded += _matches(pattern)
        elif argument in value_types:
            expanded.append(argument)
            value = next(remaining, None)
            if value is not None:
                expanded += _option_value(value, value_types[argument])
        elif argument.startswith("-"):
            expanded.append(argument)
        else:
            expanded += _matches(argument)
    return expanded


def _option_value(value: str, value_type: object) -> list[str]:
    """An option's value, expanded if it is a path."""
    if value_type is PATH_TO_READ:
        return _matches(value)
    if value_type is PATH_TO_WRITE:  # as a pattern, it could match a file that nobody meant
        return [_spelt_out(value)]
    return [value]


def _matches(pattern: str) -> list[str]:
    """The files that a pattern matches, or the pattern itself if there are none.

    Brackets are common in the names of files and folders, so they first stand for themselves.
    """
    path = _spelt_out(pattern)
    for reading in (path.replace("[", "[[]"), path):
        found = glob.glob(reading, recursive=True)
        if found:
            return sorted(found)
    return [path]


def _spelt_out(path: str) -> str:
    """The path with variables and the home folder filled in. `~plan.xml` is just a name."""
    if os.path.lexists(path):
        return path
    if path == "~" or path.startswith(("~/", "~\\")):
        path = os.path.expanduser(path)
    return os.path.expandvars(path)
