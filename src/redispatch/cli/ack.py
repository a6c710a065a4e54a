"""`redispatch ack`: answers one file or a whole inbox, or repeats an ACK from the ledger."""

import json
import os
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

import click

from redispatch.cli.shared import console, options
from redispatch.cli.shared.master_data import (
    load_master_data,
    master_data_files,
    master_data_option,
)
from redispatch.cli.shared.output import Output
from redispatch.core.ack.reasons import given_causes
from redispatch.core.ack.writing import AckSettings, answer
from redispatch.core.document import Party
from redispatch.core.language import tr
from redispatch.core.rules.master_data import needs_master_data
from redispatch.core.validation.pipeline import CheckOptions, inspect
from redispatch.core.wording import printable, system_error
from redispatch.errors import CannotAcknowledge, RedispatchError
from redispatch.inbox.arrivals import SETTLE_SECONDS
from redispatch.inbox.memory import Handled, Outcome
from redispatch.inbox.run import acknowledge_folder


@click.command()
@click.argument("path", metavar="FILE|FOLDER", required=False)
@options.output_or_folder
@options.gzip
@options.at
@click.option(
    "--ledger",
    type=options.PATH_TO_WRITE,
    metavar="FILE",
    help="Remember what was answered in this SQLite file.",
)
@click.option("--history", is_flag=True, help="Also judge each file against the ledger.")
@click.option(
    "--keep", type=click.IntRange(min=0), metavar="DAYS", help="Drop the ledger's older entries."
)
@click.option(
    "--again",
    multiple=True,
    type=options.PATH_TO_READ,
    metavar="FILE",
    help="Only write this file's ACK once more. Repeatable.",
)
@click.option(
    "--anew",
    multiple=True,
    type=options.PATH_TO_READ,
    metavar="FILE",
    help="Only judge this answered file once more, and write a new ACK. Repeatable.",
)
@click.option(
    "--reason",
    "reasons",
    multiple=True,
    metavar="CODE=TEXT",
    callback=lambda _context, _option, texts: given_causes(map(_code_and_text, texts)),
    help="Reject one file for a reason of your own, Z13 to Z18. Repeatable.",
)
@click.option("--ack-version", metavar="V", help="Default: the version in force at --at.")
@click.option("--strict", is_flag=True, help="Let warnings reject too.")
@options.ignore
@click.option(
    "--as",
    "own_ids",
    multiple=True,
    metavar="MP-ID",
    help="Who we are. A file for another gets Z13. Repeatable.",
)
@click.option("--sender", metavar="MP-ID", help="The ACK's sender, if the file does not tell.")
@click.option("--sender-role", metavar="CODE", help="Its role, such as A39.")
@options.scheme("--sender-scheme")
@click.option("--receiver", metavar="MP-ID", help="The ACK's receiver, if the file does not tell.")
@click.option("--receiver-role", metavar="CODE", help="Its role, such as A27.")
@options.scheme("--receiver-scheme")
@click.option("--file-name", metavar="NAME", help="What a technical ACK calls standard input.")
@click.option(
    "--delay",
    type=click.FloatRange(min=0),
    default=SETTLE_SECONDS,
    show_default=True,
    metavar="SECONDS",
    help="In a folder, leave files modified this recently for the next run. 0 waits for none.",
)
@options.text_or_json
@master_data_option
@options.schemas
@options.max_size
@click.pass_context
def ack(ctx: click.Context, /, path: str | None, output: str | None, **given: Any) -> None:
    """Answer a file, or with -o OUTBOX each file in a folder once.

    Exit status: 0 accepted, 1 rejected, 2 no ACK could be written.
    """
    settings = AckSettings(
        given["at"],
        given["ack_version"],
        given["strict"],
        Party(given["sender"], given["sender_role"], given["sender_scheme"]),
        Party(given["receiver"], given["receiver_role"], given["receiver_scheme"]),
        given["own_ids"],
        given["max_size"],
    )
    _check_call(path, output, given)
    given["ignore"] = options.rule_ids(given["ignore"])
    if given["again"]:
        ctx.exit(_repeat(output or "", given))
    if given["anew"]:
        ctx.exit(_run_over(_distinct_files(given["anew"]), output or "", settings, given))
    assert path is not None
    if os.path.isdir(path) or given["ledger"] is not None:
        ctx.exit(_run_over([path], output or "", settings, given))
    ctx.exit(_answer_file(path, output, settings, given))


def _check_call(path: str | None, output: str | None, given: dict[str, Any]) -> None:
    """Refuse options that do not go together."""
    is_folder = path is not None and os.path.isdir(path)
    has_ledger = given["ledger"] is not None
    has_outbox = output not in (None, "", console.STANDARD_STREAM)
    output_is_file = has_outbox and os.path.isfile(output or "")
    is_one_file = path is not None and not is_folder
    is_run = is_folder or has_ledger
    answers_folder = is_folder and not given["anew"]
    for is_wrong, message in (
        (path is None and not given["again"] and not given["anew"], tr("give a FILE or a FOLDER")),
        (given["ledger"] == "", tr("--ledger needs the name of a file")),
        (given["again"] and not has_ledger, _needs_ledger("--again")),
        (given["anew"] and not has_ledger, _needs_ledger("--anew")),
        (given["anew"] and given["again"], tr("give either --anew or --again")),
        (given["anew"] and is_one_file, tr("give --anew before each file")),
        (given["style"] == "json" and not is_run, tr("--format json needs a folder or --ledger")),
        (given["history"] and not has_ledger, _needs_ledger("--history")),
        (given["keep"] is not None and not has_ledger, _needs_ledger("--keep")),
        (is_folder and not has_outbox, tr("a folder needs -o OUTBOX")),
        (has_ledger and not has_outbox, tr("--ledger needs -o OUTBOX")),
        (is_run and output_is_file, tr("{path} is a file, not a folder", path=output)),
        (has_ledger and path == console.STANDARD_STREAM, tr("--ledger needs a file, not a stream")),
        (
            given["reasons"] and (answers_folder or given["again"]),
            tr("--reason is for one new file, or for --anew"),
        ),
    ):
        if is_wrong:
            raise click.UsageError(message)


def _needs_ledger(option: str) -> str:
    return tr("{option} needs --ledger", option=option)


def _distinct_files(paths: Iterable[str]) -> list[str]:
    """Each file once, however it is spelt.

    A missing one fails here, since repeating a call that was half done would send further ACKs.
    """
    files: dict[str, str] = {}
    for path in paths:
        os.stat(path)
        files.setdefault(os.path.abspath(path), path)
    return list(files.values())


def _answer_file(
    path: str, output: str | None, settings: AckSettings, given: dict[str, Any]
) -> int:
    """Answer one file without keeping a record, and return the exit status."""
    master_data = load_master_data(given["master_data"], settings.max_size)
    inputs = [path, *given["schemas"], *master_data_files(given["master_data"])]
    destination = Output(output, inputs, gzip=given["gzip"])
    check_options = CheckOptions(
        ignore=given["ignore"],
        max_size=settings.max_size,
        further_schemas=given["schemas"],
        master_data=master_data,
    )
    inspection = inspect(console.source_for(path), check_options, given["file_name"])
    reply = answer(inspection, settings, further=given["reasons"])
    destination.write_ack(inspection.report.path, reply.data)
    warnings = inspection.report.warnings
    console.complain(*(str(warning) for warning in warnings if needs_master_data(warning.rule)))
    return 0 if reply.accepted else 1


def _run_over(
    paths: Iterable[str], outbox: str, settings: AckSettings, given: dict[str, Any]
) -> int:
    """Run over an inbox or the files of --anew, and return the exit status.

    With a ledger, one file is answered like a folder that holds nothing else.
    """
    master_data = load_master_data(given["master_data"], settings.max_size)
    log = _RunLog(as_json=given["style"] == "json")
    handled: list[Handled] = []
    for path in paths:
        delay = given["delay"]
        if not os.path.isdir(path):
            delay = 0
        handled += acknowledge_folder(
            path,
            outbox,
            settings,
            delay,
            ledger=given["ledger"],
            history=given["history"],
            keep_days=given["keep"],
            schema=given["schemas"],
            ignore=given["ignore"],
            master_data=master_data,
            gzip=given["gzip"],
            anew=bool(given["anew"]),
            check=lambda _: given["reasons"],
            on_outcome=log.outcome,
            on_remark=log.remark,
        )
    status = log.sum_up(handled)
    was_answered_before = bool(handled) and handled[-1].outcome is Outcome.ANSWERED_BEFORE
    if given["reasons"] and was_answered_before and not given["anew"]:
        raise CannotAcknowledge(
            tr(
                "{path} has had its ACK, so --reason comes too late without --anew",
                path=handled[-1].path,
            )
        )
    return status


def _repeat(outbox: str, given: dict[str, Any]) -> int:
    """Write the ACKs of the files of --again once more, and return the exit status."""
    from redispatch.inbox.ledger.repeating import acknowledge_again

    write = console.say
    if given["style"] == "json":
        write = console.complain  # this is no outcome, and must not start a program again
    for file in given["again"]:
        written = acknowledge_again(file, outbox, given["ledger"], gzip=given["gzip"])
        write(printable(tr("{file}: again -> {ack}", file=file, ack=written)))
    return 0


def _code_and_text(reason: str) -> tuple[str, str]:
    code, _, text = reason.partition("=")
    return code, text


def _verdict_lines(handled: Handled) -> list[str]:
    """A line on the file and its ACK, and one for each reason and each warning."""
    lines = [f"{handled.path}: {tr(handled.outcome.value)} -> {handled.ack_path}"]
    lines += [f"  {code}: {text}" for code, text in handled.details.reasons]
    for warning in handled.details.warnings:
        message = warning.message
        if warning.line:
            message = tr("line {line}: {message}", line=warning.line, message=message)
        lines.append(f"  warning {warning.rule}: {message}")
    return lines


class _RunLog:
    """Prints what a run over an inbox does, as it happens.

    A log that cannot be written, as on a full disk, holds up no ACK: the run fails at its end.
    """

    def __init__(self, as_json: bool) -> None:
        self._as_json = as_json
        self._failure: OSError | None = None

    def outcome(self, handled: Handled) -> None:
        if not handled.is_news:
            return
        path, cause = printable(handled.path), None
        if handled.error:
            cause = console.describe(handled.error).removeprefix(f"{path}: ")
            self._write(console.complain, f"{path}: {tr(handled.outcome.value)}: {cause}")
        if self._as_json:
            self._write(console.say, json.dumps(handled.to_dict() | {"error": cause}))
        elif handled.ack_path:
            self._write(console.say, "\n".join(map(printable, _verdict_lines(handled))))

    def remark(self, text: str) -> None:
        self._write(console.complain, printable(text))

    def sum_up(self, handled: list[Handled]) -> int:
        """Print the totals, and return the exit status."""
        counts = Counter(item.outcome for item in handled)
        totals = ", ".join(
            f"{counts[outcome]} {tr(outcome.value)}" for outcome in Outcome if counts[outcome]
        )
        if not self._as_json:
            files = console.file_count(len(handled))
            self._write(console.say, f"{files}: " + (totals or tr("nothing to do")))
        if self._failure:
            raise RedispatchError(
                tr("the outcomes could not be printed: {cause}", cause=system_error(self._failure))
            )
        if counts[Outcome.FAILED]:
            return 2
        if counts[Outcome.REJECTED]:
            return 1
        return 0

    def _write(self, write: Callable[[str], None], line: str) -> None:
        try:
            write(line)
        except OSError as error:
            self._failure = error
