"""`redispatch validate`: checks files, each by itself or against each other."""

import os
from typing import Any

import click
from click.core import ParameterSource

from redispatch.cli.shared import options
from redispatch.cli.shared.batch import (
    check_files,
    complain_of_unreadable,
    is_unreadable,
    record_files,
)
from redispatch.cli.shared.console import say
from redispatch.cli.shared.master_data import (
    load_master_data,
    master_data_files,
    master_data_option,
)
from redispatch.cli.shared.output import Output
from redispatch.cli.shared.project_settings import project_settings
from redispatch.cli.shared.reporters import REPORTERS
from redispatch.core.folders import expand, is_document_name
from redispatch.core.language import tr
from redispatch.core.report import Report
from redispatch.core.validation import pipeline
from redispatch.errors import RedispatchError


class _WithProjectSettings(click.Command):
    """A command whose defaults come from pyproject.toml. A broken file does not hinder --help."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        wants_help = any(name in args for name in ctx.help_option_names)
        if not wants_help:
            ctx.default_map = project_settings()
        return super().parse_args(ctx, args)


@click.command(cls=_WithProjectSettings)
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@click.option(
    "--format", "style", type=click.Choice(list(REPORTERS)), default="text", show_default=True
)
@click.option("--strict/--no-strict", help="Let warnings fail too.")
@click.option(
    "--history/--no-history", default=None, help="Also check the files against each other."
)
@click.option(
    "--against",
    multiple=True,
    type=options.PATH_TO_READ,
    metavar="FOLDER",
    help="Also check them against these files, which get no report. Implies --history. Repeatable.",
)
@click.option(
    "--against-git",
    is_flag=True,
    help="With --history and no --against, check against all that git tracks.",
)
@options.ignore
@click.option(
    "--schema",
    type=options.PATH_TO_READ,
    metavar="FILE.xsd",
    help="Use this XSD, with the rules of its format.",
)
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(min=0),
    default=1,
    help="The number of processes; 0 is one for each core.",
)
@master_data_option
@options.max_size
@options.output
@click.pass_context
def validate(ctx: click.Context, /, paths: tuple[str, ...], **given: Any) -> None:
    """Check files, folders, or - for standard input.

    Defaults come from [tool.redispatch] in the nearest pyproject.toml.
    """
    ignore = options.rule_ids([*given["ignore"], *(ctx.default_map or {}).get("ignore", ())])
    if given["schema"]:
        pipeline.load_schema(given["schema"])
    master_data = load_master_data(given["master_data"], given["max_size"])
    check_options = pipeline.CheckOptions(
        given["schema"], ignore, given["max_size"], master_data=master_data
    )
    files = expand(paths)
    output = Output(given["output"] or None, [*files, given["schema"]])
    output.protect(master_data_files(given["master_data"]))
    if _wants_history(ctx):
        reports = _with_history(check_options, files, given, output)
    else:
        reports = check_files(files, check_options, given["jobs"])

    any_unreadable = complain_of_unreadable(reports)
    if given["style"] == "text":
        reports = [report for report in reports if not is_unreadable(report)]
    lines = REPORTERS[given["style"]](reports, given["strict"])
    if given["output"]:
        output.write("".join(f"{line}\n" for line in lines).encode())
    else:
        say(*lines)
    if any_unreadable:
        ctx.exit(2)
    if not all(report.passes(given["strict"]) for report in reports):
        ctx.exit(1)


def _wants_history(ctx: click.Context) -> bool:
    """Whether to check the files against each other, which `against` implies.

    A typed option outranks a setting, and --no-history outranks --against.
    """
    history, against = ctx.params["history"], ctx.params["against"]
    if _was_typed(ctx, "history"):
        return bool(history)
    if history is None or _was_typed(ctx, "against"):
        return bool(against)
    return bool(history)


def _was_typed(ctx: click.Context, parameter: str) -> bool:
    return ctx.get_parameter_source(parameter) is ParameterSource.COMMANDLINE


def _with_history(
    check_options: pipeline.CheckOptions, files: list[str], given: dict[str, Any], output: Output
) -> list[Report]:
    """The reports on the files when compared, and on any further file that cannot be read."""
    from redispatch.core.validation.history import compare_records, further_files

    against = given["against"]
    if not against and given["against_git"]:
        against = _documents_in_git()
    records = record_files(files + further_files(against, files), check_options, given["jobs"])
    checked, others = records[: len(files)], records[len(files) :]
    output.protect(other.path for other in others if other.format)
    unreadable = [other.report for other in others if is_unreadable(other.report)]
    return compare_records(checked, check_options.ignore, others) + unreadable


def _documents_in_git() -> list[str]:
    """The documents that git tracks in and below the working directory.

    The pre-commit hook compares with these, since others will not be there after a checkout.
    """
    import subprocess

    try:
        listing = subprocess.run(["git", "ls-files", "-z"], capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise RedispatchError(tr("--against-git needs git; name a folder with --against")) from None
    except subprocess.CalledProcessError as error:
        cause = error.stderr.decode(errors="replace").strip()
        raise RedispatchError(tr("git cannot list its files: {cause}", cause=cause)) from None
    paths = map(os.fsdecode, listing.split(b"\0"))
    return [path for path in paths if is_document_name(path) and os.path.isfile(path)]
