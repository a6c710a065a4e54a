"""How to measure: as ratios within one run, whose sides take turns. The median round counts."""

import gc
import os
import subprocess
import sys
import tempfile
import time

PEAK = "print([line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line][0])"
BENCHMARKS = {}


def benchmark(function):
    """Marks a function in any file of this folder. It is called with a scratch folder."""
    BENCHMARKS[function.__name__] = function
    return function


def seconds_for(work):
    work()  # malloc tidies up late: without this, each side would pay for the other's tree
    gc.collect()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_pair(rounds, top, bottom):
    pairs = [(seconds_for(top), seconds_for(bottom)) for _ in range(rounds)]
    return sorted(pairs, key=lambda pair: pair[0] / pair[1])[rounds // 2]


def report(name, top, bottom, target, unit="s"):
    print(f"{name:<52} {top:8.3f} / {bottom:7.3f} {unit:<3} = {top / bottom:5.2f}  ({target})")


def process(*command):
    # Installed packages have their bytecode, so a checkout must be allowed to keep its own.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    return lambda: subprocess.run(
        command, check=True, capture_output=True, env=environment, cwd=tempfile.gettempdir()
    )


def peak_mebibytes(code, path):
    """Linux only."""
    run = process(sys.executable, "-c", f"import sys; {code}; {PEAK}", path)()
    return int(run.stdout.split()[-1]) / 1024
