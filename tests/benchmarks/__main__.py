"""Measures the speed targets as ratios within one run: `python -m tests.benchmarks`.

The two sides of a ratio take turns, and the round with the median ratio counts.
"""

import gc
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from lxml import etree
from xsdata.formats.dataclass.parsers import XmlParser
from xsdata.formats.dataclass.serializers import XmlSerializer

import redispatch
from redispatch.xsd import catalogue
from tests.benchmarks.documents import planning_document
from tests.support import COMMAND, EXAMPLES

XSD = catalogue.find("PlannedResourceScheduleDocument", "1.0f").schema.xsd
PEAK = "print([line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line][0])"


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
    return int(run.stdout) / 1024


def against_lxml(_folder):
    schema = etree.XMLSchema(etree.fromstring(XSD))
    indented = planning_document(1000)
    for name, data in (
        ("MW", indented),
        ("percent", planning_document(1000, unit="P1")),
        ("MW, no blanks", re.sub(rb">\s+<", b"><", indented)),
    ):
        assert redispatch.validate(data).findings == []
        ours, bare = median_pair(
            21,
            lambda data=data: redispatch.validate(data),
            lambda data=data: schema.assertValid(etree.fromstring(data)),
        )
        report(f"validate / lxml ({name}, {len(data) / 1e6:.1f} MB)", ours, bare, "at most 1.25")


def against_xsdata(_folder):
    data = planning_document(1000)
    cls = type(redispatch.parse(data))
    theirs, ours = median_pair(
        3, lambda: XmlParser().from_bytes(data, cls), lambda: redispatch.parse(data)
    )
    report("XmlParser / parse", theirs, ours, "at least 6")
    document = redispatch.parse(data)
    theirs, ours = median_pair(
        3, lambda: XmlSerializer().render(document), lambda: redispatch.serialize(document)
    )
    report("XmlSerializer / serialize", theirs, ours, "at least 6")


def start_up(_folder):
    for name in ("planned_resource_schedule", "stammdaten"):
        ours, bare = median_pair(
            31,
            process(COMMAND, "validate", EXAMPLES / f"{name}.xml"),
            process(sys.executable, "-c", "import lxml.etree, click"),
        )
        report(f"one file / imports ({name})", ours, bare, "at most 2")


def many_files(folder):
    for number in range(5000):
        (folder / f"{number}.xml").write_bytes(planning_document(2, seed=number))
    one, two = median_pair(5, *(process(COMMAND, "validate", "-j", n, folder) for n in "12"))
    report("5,000 files, one job / two", one, two, "at least 1.6")


def scaling(folder):
    small, large = folder / "small.xml", folder / "large.xml"
    small.write_bytes(planning_document(1000))
    large.write_bytes(planning_document(10_000))
    for name in ("validate", "parse"):
        work = getattr(redispatch, name)
        # Ten small runs last as long as one large, so a busy machine slows both alike.
        one, ten = median_pair(
            5,
            lambda work=work: work(large),
            lambda work=work: [work(small) is None for _ in range(10)],
        )
        report(f"{name}, 10,000 series / 1,000", one, ten / 10, "at most 12")
    if sys.platform == "linux":
        code = "import redispatch; assert redispatch.validate(sys.argv[1]).valid"
        peak = peak_mebibytes(code, large)
        tree = peak_mebibytes("from lxml import etree; tree = etree.parse(sys.argv[1])", large)
        report(
            "memory, 10,000 series / 1,000", peak, peak_mebibytes(code, small), "at most 12", "MiB"
        )
        report("memory, validate / bare lxml tree", peak, tree, "at most 1.3", "MiB")


def many_faults(_folder):
    data = re.sub(rb'(Qty v="\d+)\.', rb"\1,", planning_document(1042))
    seconds = seconds_for(lambda: redispatch.validate(data))
    print(f"100,032 wrong values: {seconds:.2f} s")


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, lxml {etree.__version__}, {os.cpu_count()} cores")
    for benchmark in (against_lxml, against_xsdata, start_up, many_files, scaling, many_faults):
        if benchmark.__name__ in sys.argv or len(sys.argv) == 1:
            with tempfile.TemporaryDirectory() as scratch:
                benchmark(Path(scratch))
