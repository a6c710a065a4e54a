"""The core does its work without loading any of the tools."""

import subprocess
import sys

from tests.support import EXAMPLES

# It runs in a fresh interpreter, as the other tests have loaded every module into this one.
USE_THE_CORE = """
import sys
from pathlib import Path

import redispatch
from redispatch.errors import CannotAcknowledge

paths = sorted(Path(sys.argv[1]).glob("*.xml"))
for path in paths:
    assert redispatch.validate(path).valid
    document = redispatch.parse(path)
    assert redispatch.parse(redispatch.serialize(document)) == document

    faulty = path.read_bytes().replace(b"A18", b"X99")
    cut_off = path.read_bytes()[:-40]
    for source in (path, faulty, cut_off):
        redispatch.validate(source)
        try:
            redispatch.acknowledge(source)
        except CannotAcknowledge:
            pass

assert len(redispatch.validate_history(paths)) == len(paths)
print(*sys.modules)
"""


def test_the_core_loads_none_of_the_tools():
    command = [sys.executable, "-c", USE_THE_CORE, str(EXAMPLES)]
    process = subprocess.run(command, capture_output=True, text=True, check=False)
    assert process.returncode == 0, process.stderr

    modules = [name for name in process.stdout.split() if name.startswith("redispatch.")]
    packages = {name.split(".")[1] for name in modules}
    assert packages == {"core", "errors"}
