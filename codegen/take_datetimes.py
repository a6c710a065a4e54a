"""Lets type checkers accept a `datetime` in a field of the type `XmlDateTime`.

A union would burden everyone who reads the field. So checkers see a descriptor, which takes both
and gives the one, while xsdata still sees the plain type.
"""

import re

FILES = {
    "instants.py": '''"""The types of fields that hold an instant. Checkers read the stub."""

from xsdata.models.datatype import XmlDateTime

Instant = XmlDateTime
OptionalInstant = None | XmlDateTime
''',
    "instants.pyi": """from datetime import datetime

from xsdata.models.datatype import XmlDateTime

class Instant:
    def __get__(self, instance: object, owner: object) -> XmlDateTime: ...
    def __set__(self, instance: object, value: XmlDateTime | datetime) -> None: ...

class OptionalInstant:
    def __get__(self, instance: object, owner: object) -> XmlDateTime | None: ...
    def __set__(self, instance: object, value: XmlDateTime | datetime | None) -> None: ...
""",
}


def take_datetimes(source: str) -> str:
    source = source.replace(": XmlDateTime = field(", ": Instant = field(")
    source = source.replace(
        ": None | XmlDateTime = field(", ": OptionalInstant = field(  # type: ignore"
    )
    used = ", ".join(sorted(set(re.findall(r": ((?:Optional)?Instant) = field", source))))
    line = f"\nfrom redispatch_bindings.instants import {used}\n" if used else ""
    return re.sub(r"(?m)^from xsdata\.models\.datatype .*\n", rf"\g<0>{line}", source, count=1)
