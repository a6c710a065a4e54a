"""The command line. It wires the library to options and output, and holds no domain logic."""

from importlib import import_module
from typing import Any

import click

from redispatch import __version__
from redispatch.cli.console import complain, describe, prepare_streams
from redispatch.errors import InvalidDocument, RedispatchError

# Each command's module is imported only when it runs.
_MODULES = {
    "validate": "validate",
    "ack": "ack",
    "forward": "exchange",
    "diff": "exchange",
    "status": "exchange",
    "show": "show",
    "export": "tables",
    "build": "tables",
    "formats": "reference",
    "rules": "reference",
    "schema": "reference",
    "changes": "reference",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = getattr(
            import_module(f"{__name__}.{_MODULES[cmd_name]}"), cmd_name
        )
        return command

    def invoke(self, ctx: click.Context) -> Any:
        prepare_streams()
        try:
            return super().invoke(ctx)
        except InvalidDocument as error:
            complain(*map(str, error.report.findings))
            ctx.exit(1)
        except (RedispatchError, OSError, MemoryError) as error:
            complain(f"Error: {describe(error)}")
            ctx.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="redispatch", message="%(prog)s %(version)s")
def main() -> None:
    """Read, check, write and acknowledge Redispatch 2.0 XML files.

    Exit status: 0 all well, 1 a document has errors, 2 wrong call or unreadable path.
    """
