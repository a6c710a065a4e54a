"""Runs one function over many paths, in their order, with a progress bar on a terminal."""

import os
import sys
from collections.abc import Callable, Iterator
from typing import TypeVar

import click

from redispatch.cli.shared.console import STANDARD_STREAM
from redispatch.errors import RedispatchError

T = TypeVar("T")

FEW_FILES = 20
LARGEST_CHUNK = 64


def run_batch(work: Callable[[str], T], paths: list[str], jobs: int = 1) -> list[T]:
    """`jobs` is the number of processes; 0 is one for each core."""
    jobs = min(jobs or os.cpu_count() or 1, len(paths))
    in_parallel = jobs > 1 and STANDARD_STREAM not in paths
    results = _in_processes(work, paths, jobs) if in_parallel else map(work, paths)
    if len(paths) < FEW_FILES or sys.stderr is None or not sys.stderr.isatty():
        return list(results)
    with click.progressbar(results, len(paths), "Checking", show_pos=True, file=sys.stderr) as bar:
        return list(bar)


def _in_processes(work: Callable[[str], T], paths: list[str], jobs: int) -> Iterator[T]:
    import signal
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    yield work(paths[0])  # here, so that forked workers inherit what it loads
    chunk = max(1, min(LARGEST_CHUNK, len(paths) // (8 * jobs)))
    interrupts = (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(jobs, initializer=signal.signal, initargs=interrupts)
    try:
        yield from pool.map(work, paths[1:], chunksize=chunk)
    except BrokenExecutor:
        raise RedispatchError(
            "a worker died, perhaps for lack of memory; try fewer --jobs"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)
