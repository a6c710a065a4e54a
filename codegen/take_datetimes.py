"""Lets type checkers accept a `datetime` in a field of the type `XmlDateTime`, as the writer does.

A union of the two would burden everyone who reads the field; one with `Any` does not. xsdata must
see the plain type, so only the stub has it.
"""

import re

_IMPORT = "from xsdata.models.datatype import XmlDateTime\n\n"
FILES = {
    "instants.py": f'"""The type of an instant."""\n\n{_IMPORT}Instant = XmlDateTime\n',
    "instants.pyi": f"from typing import Any, TypeAlias\n\n{_IMPORT}"
    "Instant: TypeAlias = XmlDateTime | Any\n",
}


def take_datetimes(source: str) -> str:
    source = source.replace(" XmlDateTime = field(", " Instant = field(")
    line = "\nfrom redispatch_bindings.instants import Instant\n"
    return re.sub(r"(?m)^from xsdata\.models\.datatype .*\n", rf"\g<0>{line}", source, count=1)
