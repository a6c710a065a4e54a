"""Read, check, write and acknowledge the XML files of BDEW's Redispatch 2.0.

`__init__.pyi` lists the public names. Each is imported when it is first used, which keeps the
command line quick.
"""

import re
from functools import cache

__version__ = "0.1.0"


@cache
def _homes() -> dict[str, str]:
    with open(f"{__path__[0]}/__init__.pyi", encoding="utf-8") as stub:
        imports = re.findall(r"from (\S+) import[\s(]+(\w+) as", stub.read())
    return {name: module for module, name in imports}


def __getattr__(name: str) -> object:
    from importlib import import_module

    if name == "__all__":
        return sorted(_homes())
    if name not in _homes():
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if _homes()[name] == __name__:
        return import_module(f"{__name__}.{name}")
    globals()[name] = value = getattr(import_module(_homes()[name]), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *_homes(), "__all__"})
