"""Measures the speed targets: `python -m tests.benchmarks [NAME...]`, without a name all."""

import os
import pkgutil
import platform
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from lxml import etree

from tests.benchmarks.measuring import BENCHMARKS


def main(names):
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        import_module(f"tests.benchmarks.{module.name}")
    if unknown := set(names) - BENCHMARKS.keys():
        sys.exit(f"no benchmark {', '.join(sorted(unknown))}; choose from {', '.join(BENCHMARKS)}")
    print(f"Python {platform.python_version()}, lxml {etree.__version__}, {os.cpu_count()} cores")
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory() as scratch:
            BENCHMARKS[name](Path(scratch))


if __name__ == "__main__":
    main(sys.argv[1:])
