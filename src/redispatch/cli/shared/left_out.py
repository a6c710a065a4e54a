"""Says which files did not count."""

from collections import Counter

from redispatch.cli.shared.console import complain
from redispatch.core.wording import counted, printable
from redispatch.current.documents import FAULTS


def say_left_out(left_out: dict[str, str]) -> int:
    """Faulty files by name, and the others by number. Returns the exit status."""
    faulty = {path: why for path, why in left_out.items() if why in FAULTS}
    usual = Counter(why for path, why in left_out.items() if path not in faulty)
    complain(*(f"left out: {counted(number, 'file')}: {why}" for why, number in usual.items()))
    complain(*(printable(f"left out: {path}: {why}") for path, why in faulty.items()))
    return 1 if faulty else 0
