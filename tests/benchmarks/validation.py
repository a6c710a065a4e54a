"""`validate`: one large file, one small one, and many."""

import re
import sys

from lxml import etree

import redispatch
from redispatch.core.xsd import catalogue
from tests.benchmarks.documents import master_data, planning_document
from tests.benchmarks.measuring import (
    benchmark,
    median_pair,
    peak_mebibytes,
    process,
    report,
    seconds_for,
)
from tests.support import COMMAND, EXAMPLES

XSD = catalogue.find("PlannedResourceScheduleDocument", "1.0f").schema.xsd


@benchmark
def against_lxml(_folder):
    schema = etree.XMLSchema(etree.fromstring(XSD))
    indented = planning_document(1000)
    for name, data in (
        ("MW", indented),
        ("percent", planning_document(1000, unit="P1")),
        ("MW, no blanks", re.sub(rb">\s+<", b"><", indented)),
        ("500, no blanks", re.sub(rb">\s+<", b"><", planning_document(500))),
    ):
        assert redispatch.validate(data).findings == []
        ours, bare = median_pair(
            21,
            lambda data=data: redispatch.validate(data),
            lambda data=data: schema.assertValid(etree.fromstring(data)),
        )
        report(f"validate / lxml ({name}, {len(data) / 1e6:.1f} MB)", ours, bare, "at most 1.25")


@benchmark
def start_up(_folder):
    for name in ("planned_resource_schedule", "stammdaten"):
        ours, bare = median_pair(
            31,
            process(COMMAND, "validate", EXAMPLES / f"{name}.xml"),
            process(sys.executable, "-c", "import lxml.etree, click"),
        )
        report(f"one file / imports ({name})", ours, bare, "at most 2")


@benchmark
def many_files(folder):
    for number in range(5000):
        (folder / f"{number}.xml").write_bytes(planning_document(2, seed=number))
    one, two = median_pair(5, *(process(COMMAND, "validate", "-j", n, folder) for n in "12"))
    report("5,000 files, one job / two", one, two, "at least 1.6")


@benchmark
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


@benchmark
def show(folder):
    path = folder / "stammdaten.xml"
    path.write_bytes(master_data(1000))
    shown, checked = median_pair(7, *(process(COMMAND, c, path) for c in ("show", "validate")))
    report("show / validate, 1,000 resources", shown, checked, "at most 3")


@benchmark
def many_faults(_folder):
    data = re.sub(rb'(Qty v="\d+)\.', rb"\1,", planning_document(1042))
    seconds = seconds_for(lambda: redispatch.validate(data))
    print(f"100,032 wrong values: {seconds:.2f} s")
