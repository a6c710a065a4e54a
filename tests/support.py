"""Helpers that the tests share. Documents are the examples, changed as text."""

import re
import shutil
import subprocess
import sys
from datetime import UTC, datetime
from pathlib import Path

from click.testing import CliRunner

import redispatch
from redispatch.cli import main

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
COMMAND = shutil.which("redispatch", path=Path(sys.executable).parent)
EXAMPLE_NAMES = sorted(path.stem for path in EXAMPLES.glob("*.xml"))
WITH_SERIES = sorted(set(EXAMPLE_NAMES) - {"acknowledgement", "stammdaten", "status_request"})

OPERATOR, PROVIDER, PLANT, OTHER_OPERATOR = (
    "9999000001012",
    "9999000002028",
    "9999000003034",
    "9999000004040",
)
WIND, SOLAR, TURBINE = "CWINDPARK16", "CSOLARFLD23", "DWINDRAD014"
TENNET = "10YDE-EON------1"


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


def example_text(name):
    """An example like `kostenblatt`, or the sample of an older version like `kostenblatt/1.0b`."""
    if name == "stammdaten":  # edits need a document of one plant, and the example has several
        name = "stammdaten/1.4b"
    folder, _, version = name.partition("/")
    home = ROOT / "tests/core/formats" / folder / "samples" if version else EXAMPLES
    return (home / f"{version or name}.xml").read_text("utf-8")


def edited(text, *edits):
    """Each edit is (pattern, replacement) for all matches, or with a third item for so many."""
    for pattern, replacement, *count in edits:
        text, found = re.subn(pattern, replacement, text, count=sum(count), flags=re.DOTALL)
        assert found, f"nothing matches {pattern}"
    return text


def example(name, *edits):
    return edited(example_text(name), *edits).encode()


def value(element, new):
    """The edit that sets the first such element's `v`, or its text."""
    return rf'(<{re.escape(element)}(?: v="|(?: codingScheme="\w+")?>))[^"<]*', rf"\g<1>{new}", 1


def after(element, markup):
    """The edit that puts markup after the first such element."""
    name = re.escape(element)
    return rf"(<{name}(?: [^>]*)?/>|</{name}>)", rf"\g<1>{markup}", 1


def without(element):
    name = re.escape(element)
    return rf"<{name}(?: [^>]*)?/>|<{name}[ >].*?</{name}>", "", 1


def second(element, *edits):
    """The edit that repeats the first such element, with edits of its own."""
    return rf"<{element}[ >].*?</{element}>", lambda m: m[0] + edited(m[0], *edits), 1


def rule_ids(source, **options):
    return sorted({finding.rule for finding in redispatch.validate(source, **options).findings})


def verdict(source):
    """The ids of the errors, then those of the warnings in brackets: `a b (c)`."""
    findings = redispatch.validate(source).findings
    names = {f.rule if f.severity == "error" else f"({f.rule})" for f in findings}
    return " ".join(sorted(names, key=lambda name: (name.startswith("("), name)))


def only_finding(source):
    (finding,) = redispatch.validate(source).findings
    return finding


def line_of(data, fragment):
    return data[: data.index(fragment.encode())].count(b"\n") + 1


def run(*arguments, stdin=None):
    """The command line, in this process."""
    return CliRunner().invoke(main, list(map(str, arguments)), stdin, catch_exceptions=False)


def run_process(*arguments, **options):
    command = [COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=False, timeout=120, **options)


def reasons(ack):
    return {r.reason_code.v: r.reason_text and r.reason_text.v for r in ack.reason}
