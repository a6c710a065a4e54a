"""Options that several commands share."""

from collections.abc import Callable, Iterable
from datetime import date, datetime
from functools import partial
from typing import Any, TypeVar

import click

from redispatch.core.language import tr
from redispatch.core.reading.sources import MAX_SIZE, MEBIBYTE
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild

F = TypeVar("F", bound=Callable[..., Any])

# They mark the options whose values are paths, for `wildcards`. Opening a path is what checks it.
PATH_TO_READ = click.Path(readable=False)
PATH_TO_WRITE = click.Path(readable=False)


def _read_time(
    _context: click.Context, _option: click.Parameter, text: str | None
) -> datetime | None:
    if text is None:
        return None
    # Imported here, so that a run without a time loads nothing but the core.
    from redispatch.authoring.notation.times import read_argument

    try:
        return read_argument(text)
    except CannotBuild as error:
        raise click.BadParameter(str(error)) from None


def _read_day(_context: click.Context, _option: click.Parameter, text: str | None) -> date | None:
    if text is None:
        return None
    # Imported here, as only a table needs the reader.
    from redispatch.tables.series.one_day import delivery_day

    try:
        return delivery_day(text)
    except CannotBuild as error:
        if not text.isalpha():
            raise click.BadParameter(str(error)) from None
        raise click.BadParameter(
            tr("{text} is not today, tomorrow or a date such as 21.12.2026", text=quote(text))
        ) from None


any_day = partial(click.option, "--day", metavar="DAY", callback=_read_day)
day = any_day(help="Only this day: a date, today or tomorrow.")
time = partial(click.option, metavar="TIME", callback=_read_time)
at = time(
    "--at",
    help="The creation time; without an offset, German local time. Default: now.",
)
scheme = partial(
    click.option, type=click.Choice(["NDE", "A10"]), help="Default: by the MP-ID's first digits."
)
schemas = click.option(
    "--schema",
    "schemas",
    multiple=True,
    type=PATH_TO_READ,
    metavar="FILE.xsd",
    help="Use this XSD for the files of its format and version. Repeatable.",
)
_output = partial(click.option, "-o", "--output", type=PATH_TO_WRITE)
output = _output(metavar="FILE", help="Write here, not to standard output. A .gz is zipped.")
output_or_folder = _output(
    metavar="FILE|FOLDER/", help="Write here, not to standard output. A .gz is zipped."
)
gzip = click.option("--gzip", is_flag=True, help="Zip what goes into a folder, as .xml.gz.")
force = click.option(
    "--force",
    is_flag=True,
    help="Write even if the folder has another document under this identification and revision.",
)
strict = click.option(
    "--strict", is_flag=True, help="Write nothing if there is a doubt, or a warning."
)
text_or_json = click.option(
    "--format", "style", type=click.Choice(["text", "json"]), default="text", show_default=True
)
max_size = click.option(
    "--max-size",
    type=click.IntRange(min=1),
    default=MAX_SIZE // MEBIBYTE,
    show_default=True,
    metavar="MIB",
    callback=lambda _context, _option, mebibytes: mebibytes * MEBIBYTE,
    help="The most MiB to read from a file, after unzipping.",
)


ignore = click.option(
    "--ignore", multiple=True, metavar="RULE", help="Leave out a rule. Repeatable."
)


def rule_ids(values: Iterable[object]) -> frozenset[str]:
    """The rules that --ignore names, each of which must exist and may be left out."""
    wanted = frozenset(part.strip() for value in values for part in str(value).split(","))
    if wanted:
        from redispatch.core.validation.pipeline import check_ignorable
        from redispatch.core.validation.rulebook import list_rules

        unknown = wanted - {rule.id for rule in list_rules()}
        if unknown:
            raise click.UsageError(
                tr("there is no rule {rule}; see `redispatch rules`", rule=repr(min(unknown)))
            )
        check_ignorable(wanted)
    return wanted


def _read_pairs(
    _context: click.Context, _option: click.Parameter, texts: tuple[str, ...]
) -> dict[str, str]:
    for text in texts:
        if "=" not in text:
            raise click.BadParameter(tr("expected NAME=VALUE, not {text}", text=repr(text)))
    return dict(text.split("=", 1) for text in texts)


def document_output(command: F) -> F:
    """The options of a command that writes documents."""
    return output_or_folder(gzip(force(command)))


def pairs(help_text: str) -> Callable[[F], F]:
    """The repeatable option `--set NAME=VALUE`, which the command gets as a dictionary."""
    return click.option(
        "--set", "pairs", multiple=True, metavar="NAME=VALUE", callback=_read_pairs, help=help_text
    )


fields_file = click.option(
    "--fields",
    type=PATH_TO_READ,
    metavar="FILE.toml",
    help="Fields, and how the table is read, from a TOML file; --set comes first.",
)
