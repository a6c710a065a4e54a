"""`redispatch validate`."""

from functools import partial
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from redispatch.cli.shared import options
from redispatch.cli.shared.batch import run_batch
from redispatch.cli.shared.console import complain, say, source_for
from redispatch.cli.shared.output import Output
from redispatch.cli.shared.project_settings import project_settings, settings_file
from redispatch.cli.shared.reporters import REPORTERS
from redispatch.core.folders import expand
from redispatch.core.report import Report
from redispatch.core.validation import pipeline
from redispatch.core.validation.findings import UNREADABLE

if TYPE_CHECKING:
    from redispatch.core.rules.history.record import Record


class _WithProjectSettings(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not set(args) & set(ctx.help_option_names):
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
@click.option("--ignore", multiple=True, metavar="RULE", help="Leave out a rule. Repeatable.")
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
@options.max_size
@options.output
@click.pass_context
def validate(ctx: click.Context, /, paths: tuple[str, ...], **given: Any) -> None:
    """Check files, folders, or - for standard input.

    Defaults come from [tool.redispatch] in the nearest pyproject.toml.
    """
    ignore = _rule_ids([*given["ignore"], *(ctx.default_map or {}).get("ignore", ())])
    if given["schema"]:
        pipeline.load_schema(given["schema"])
    how, files = pipeline.CheckOptions(given["schema"], ignore, given["max_size"]), expand(paths)
    output = Output(given["output"] or None, [*files, given["schema"], settings_file()])
    if _wants_history(ctx):
        reports = _with_history(how, files, given, output)
    else:
        reports = run_batch(partial(_report_on, how), files, given["jobs"])

    unreadable = [report for report in reports if is_unreadable(report)]
    complain(*(f"Error: {report.findings[0].message}" for report in unreadable))
    if given["style"] == "text":
        reports = [report for report in reports if not is_unreadable(report)]
    lines = REPORTERS[given["style"]](reports, given["strict"])
    if given["output"]:
        output.write("".join(f"{line}\n" for line in lines).encode())
    else:
        say(*lines)
    ctx.exit(2 if unreadable else 0 if all(r.passes(given["strict"]) for r in reports) else 1)


def _wants_history(ctx: click.Context) -> bool:
    """`against` implies it. An option outranks a setting, and --no-history outranks both."""
    typed = {n for n in ctx.params if ctx.get_parameter_source(n) is ParameterSource.COMMANDLINE}
    if ctx.params["history"] is None or ("against" in typed and "history" not in typed):
        return bool(ctx.params["against"])
    return bool(ctx.params["history"])


def _with_history(
    how: pipeline.CheckOptions, files: list[str], given: dict[str, Any], output: Output
) -> list[Report]:
    from redispatch.cli.shared.tracked import tracked_documents
    from redispatch.core.validation.history import compare_records, further_files

    against = given["against"] or (tracked_documents() if given["against_git"] else ())
    records = run_batch(
        partial(record_of, how), files + further_files(against, files), given["jobs"]
    )
    checked, others = records[: len(files)], records[len(files) :]
    output.protect(other.path for other in others if other.format)
    unreadable = [other.report for other in others if is_unreadable(other.report)]
    return compare_records(checked, how.ignore, others) + unreadable


def _rule_ids(values: list[object]) -> frozenset[str]:
    wanted = frozenset(part.strip() for value in values for part in str(value).split(","))
    if wanted:
        from redispatch.core.validation.rulebook import list_rules

        if unknown := wanted - {rule.id for rule in list_rules()}:
            raise click.UsageError(f"there is no rule {min(unknown)!r}; see `redispatch rules`")
        pipeline.check_ignorable(wanted)
    return wanted


def is_unreadable(report: Report) -> bool:
    return any(finding.rule == UNREADABLE.id for finding in report.findings)


def _unreadable(path: str, error: OSError) -> Report:
    return pipeline.single_finding(
        path, UNREADABLE, f"cannot read {path}: {error.strerror or error}"
    )


def _report_on(how: pipeline.CheckOptions, path: str) -> Report:
    try:
        return pipeline.inspect(source_for(path), how, path).report
    except OSError as error:
        return _unreadable(path, error)


def record_of(how: pipeline.CheckOptions, path: str) -> "Record":
    from redispatch.core.document import Header
    from redispatch.core.rules.history.record import Record
    from redispatch.core.validation.recording import read_for_comparison

    try:
        return read_for_comparison(source_for(path), how, path)
    except OSError as error:
        return Record(_unreadable(path, error), None, Header())
