"""Lists what a user's program may rely on, a line for each thing.

Run this module before a release to add the new lines to `interface.txt`. It never removes one.
"""

import dataclasses
import inspect
from enum import Enum
from importlib import import_module
from pathlib import Path
from typing import get_args

import click

import redispatch
from redispatch.cli import main

RELEASED = Path(__file__).with_name("interface.txt")


def _parameters(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind is parameter.VAR_KEYWORD:
            for keywords in get_args(parameter.annotation):
                yield from (f"{name} may-omit {key}" for key in keywords.__annotations__)
            continue
        yield f"{name} takes {parameter.name}"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{name} at-{place} {parameter.name}"
        if parameter.default is not parameter.empty:
            yield f"{name} may-omit {parameter.name}"


def _members(name, cls):
    if issubclass(cls, Enum):
        yield from (f"{name} has {m.name}={str(m.value).replace(' ', '+')}" for m in cls)
    elif issubclass(cls, Exception):
        yield from (f"{name} is {base.__name__}" for base in cls.__mro__[1:])
    elif dataclasses.is_dataclass(cls):
        yield from (f"{name} has {field.name}" for field in dataclasses.fields(cls))
    elif issubclass(cls, tuple):
        yield f"{name} unpacks-as {','.join(cls._fields)}"
        yield from (
            f"{name} has {member}" for member in set(dir(cls)) - set(dir(tuple)) if member[0] != "_"
        )
    else:
        yield from (f"{name} has {member}" for member in dir(cls) if member[0] != "_")


def _library():
    for module in (redispatch, redispatch.make):
        for own in module.__all__:
            name, item = f"{module.__name__}.{own}", getattr(module, own)
            yield f"{name} is public"
            if inspect.isclass(item):
                yield from _members(name, item)
            if inspect.isfunction(item) or dataclasses.is_dataclass(item):
                yield from _parameters(name, item)
    errors = vars(import_module("redispatch.errors"))
    yield from (f"redispatch.errors has {name}" for name in redispatch.__all__ if name in errors)


def _generated():
    for entry in redispatch.all_versions():
        for name, item in vars(import_module(entry.module)).items():
            if inspect.isclass(item) and item.__module__ == entry.module:
                yield from _members(f"{entry.module}.{name}", item)


def _command_line():
    context = click.Context(main)
    for name in main.list_commands(context):
        yield f"command {name} exists"
        for parameter in main.get_command(context, name).params:
            spellings = [*parameter.opts, *parameter.secondary_opts]
            for spelling in spellings if isinstance(parameter, click.Option) else ():
                yield f"command {name} {spelling}"
                yield from (
                    f"command {name} {spelling}={c}" for c in getattr(parameter.type, "choices", ())
                )


def current():
    rules = (f"rule {rule.id} exists" for rule in redispatch.list_rules())
    return {*_library(), *_generated(), *_command_line(), *rules}


def released():
    """The file has one line for each subject and verb, with all their objects."""
    rows = (line.split() for line in RELEASED.read_text("utf-8").splitlines())
    return {f"{subject} {verb} {item}" for subject, verb, *items in rows for item in items}


if __name__ == "__main__":
    grouped = {}
    for fact in sorted(current() | released()):
        start, _, item = fact.rpartition(" ")
        grouped.setdefault(start, []).append(item)
    RELEASED.write_text(
        "".join(f"{start} {' '.join(items)}\n" for start, items in grouped.items()), "utf-8"
    )
