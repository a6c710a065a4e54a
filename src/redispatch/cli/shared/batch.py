"""Checks many files in their order, in several processes if asked, with a progress bar.

A file that cannot be read does not stop the others: it gets a report that says so.
"""

import os
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from redispatch.cli.shared.console import STANDARD_STREAM, complain, is_terminal, source_for
from redispatch.core.language import current_language, tr, use_language
from redispatch.core.report import Report
from redispatch.core.validation.findings import UNREADABLE
from redispatch.core.validation.pipeline import CheckOptions, inspect, single_finding
from redispatch.core.wording import system_error
from redispatch.errors import RedispatchError

if TYPE_CHECKING:
    from redispatch.core.rules.history.record import Record

T = TypeVar("T")

LARGEST_CHUNK = 64
# In a worker process, what it does with each path.
_work: Callable[[str], Any]


def check_files(paths: list[str], options: CheckOptions, jobs: int = 1) -> list[Report]:
    """The report on each file. `jobs` is the number of processes; 0 is one for each core."""
    return _for_each(partial(_report_on, options), paths, jobs)


def record_files(paths: list[str], options: CheckOptions, jobs: int = 1) -> list["Record"]:
    """Like `check_files`, but also keep of each file what is needed to compare it with others."""
    return _for_each(partial(_record_of, options), paths, jobs)


def is_unreadable(report: Report) -> bool:
    return any(finding.rule == UNREADABLE.id for finding in report.findings)


def complain_of_unreadable(reports: list[Report]) -> bool:
    """Name the files that could not be read on standard error. True if there were any."""
    unreadable = [report for report in reports if is_unreadable(report)]
    complain(*(tr("Error: {message}", message=report.findings[0].message) for report in unreadable))
    return bool(unreadable)


def _report_on(options: CheckOptions, path: str) -> Report:
    try:
        return inspect(source_for(path), options, path).report
    except OSError as error:
        return _unreadable(path, error)


def _record_of(options: CheckOptions, path: str) -> "Record":
    from redispatch.core.document import Header
    from redispatch.core.rules.history.record import Record
    from redispatch.core.validation.recording import read_for_comparison

    try:
        return read_for_comparison(source_for(path), options, path)
    except OSError as error:
        return Record(_unreadable(path, error), None, Header())


def _unreadable(path: str, error: OSError) -> Report:
    message = tr("cannot read {path}: {cause}", path=path, cause=system_error(error))
    return single_finding(path, UNREADABLE, message)


def _for_each(work: Callable[[str], T], paths: list[str], jobs: int) -> list[T]:
    if jobs == 0:
        jobs = os.cpu_count() or 1
    jobs = min(jobs, len(paths))
    results: Iterator[T] = map(work, paths)
    if jobs > 1 and STANDARD_STREAM not in paths:
        results = _in_processes(work, paths, jobs)
    if not is_terminal(sys.stderr):  # spares hooks and scripts the imports
        return list(results)
    from redispatch.cli.shared.progress import progress_bar
    from redispatch.system.progress import tracked

    with progress_bar():
        return list(tracked(results, tr("Checking"), len(paths)))


def _in_processes(work: Callable[[str], T], paths: list[str], jobs: int) -> Iterator[T]:
    """The results of the work, in order. Only this process heeds Ctrl-C."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    first = work(paths[0])  # here, so that forked workers inherit what it loads
    chunk = max(1, min(LARGEST_CHUNK, len(paths) // (8 * jobs)))
    language = current_language()
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(work, language))
    try:
        # The workers are forked before any result can start the progress bar's thread.
        others = pool.map(_do_work, paths[1:], chunksize=chunk)
        yield first
        yield from others
    except BrokenExecutor:
        raise RedispatchError(
            tr("a worker died, perhaps for lack of memory; try fewer --jobs")
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(work: Callable[[str], Any], language: str) -> None:
    """Hand a worker its work once, since master data are too large to go with every chunk."""
    import signal

    global _work
    _work = work
    use_language(language)
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _do_work(path: str) -> Any:
    return _work(path)
