"""The command line. It wires the library to options and output, and holds no domain logic."""

import atexit
import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any

import click

from redispatch import __version__
from redispatch.cli.shared.console import complain, describe, prepare_streams
from redispatch.cli.shared.language import language_of_call, language_option
from redispatch.core.language import current_language, language, tr
from redispatch.errors import InvalidDocument, RedispatchError

# The module of each command, in the order of --help.
_MODULES = {
    "validate": "validate",
    "ack": "ack",
    "forward": "forward",
    "diff": "diff",
    "status": "status",
    "show": "show",
    "export": "export",
    "build": "build",
    "template": "template",
    "answer": "follow_ups",
    "revise": "follow_ups",
    "withdraw": "follow_ups",
    "summary": "summary",
    "formats": "reference",
    "rules": "reference",
    "schema": "reference",
    "changes": "reference",
}


def _import_quickly(name: str) -> ModuleType:
    """Import a command's module with the garbage collector paused, which shortens the start.

    What the import creates lives until the program ends, so later collections skip it too.
    """
    if name in sys.modules or not gc.isenabled():
        return import_module(name)
    gc.disable()
    try:
        return import_module(name)
    finally:
        gc.freeze()
        gc.enable()


@contextmanager
def _usage_errors_translated(ctx: click.Context) -> Iterator[None]:
    """Report a wrong call in the current language. English, and all help, is left to click."""
    try:
        yield
    except click.UsageError as error:
        if current_language() == "en" or isinstance(error, click.exceptions.NoArgsIsHelpError):
            raise
        from redispatch.cli.shared.usage_errors import usage_lines

        complain(*usage_lines(error))
        ctx.exit(error.exit_code)


class _Commands(click.Group):
    """Imports a command only when it is called, and turns its errors into an exit status."""

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        atexit.register(gc.freeze)  # a last search for garbage is a tenth of a short run
        return super().__call__(*args, **kwargs)

    def main(self, args: Sequence[str] | None = None, *further: Any, **kwargs: Any) -> Any:
        if args is None:
            args = sys.argv[1:]
        kwargs["windows_expand_args"] = False
        with language(language_of_call(args)):
            return super().main(args, *further, **kwargs)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _usage_errors_translated(ctx):
            return super().parse_args(ctx, args)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, arguments = super().resolve_command(ctx, args)
        if command and os.name == "nt":
            from redispatch.cli.shared.wildcards import expand_paths

            arguments = expand_paths(command, arguments)
        return name, command, arguments

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        module = _import_quickly(f"{__name__}.{_MODULES[cmd_name]}")
        command: click.Command = getattr(module, cmd_name)
        # Left to itself, click cuts the description off at the end of the line.
        command.short_help = (command.help or "").partition("\n\n")[0]
        if not any(option.name == "language" for option in command.params):
            command.params.append(language_option())
        return command

    def invoke(self, ctx: click.Context) -> Any:
        prepare_streams()
        try:
            with _usage_errors_translated(ctx):
                return super().invoke(ctx)
        except InvalidDocument as error:
            complain(*map(str, error.report.findings))
            if any(finding.rule.startswith("master-data.") for finding in error.report.errors):
                complain(tr("if the master data are out of date, use --ignore RULE"))
            ctx.exit(1)
        except (RedispatchError, OSError, MemoryError) as error:
            complain(tr("Error: {message}", message=describe(error)))
            ctx.exit(2)


@click.group(
    cls=_Commands,
    params=[language_option()],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="redispatch", message="%(prog)s %(version)s")
def main() -> None:
    """Read, check, write and acknowledge Redispatch 2.0 XML files.

    Exit status: 0 all well, 1 a document has errors, 2 wrong call or unreadable path.
    """
