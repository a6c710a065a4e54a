"""Writes each package's `__init__`: the union of its versions, under the name of their class.

Type checkers read the stub. At run time the union is made on first use, since it imports every
version.
"""

from collections.abc import Mapping

from xsdata.utils.text import pascal_case

from codegen.read_catalogue import Entry
from codegen.spell_out import spell_out

_LAZY = '''"""{title}"""


def __getattr__(name):
    if name != "{union}":
        raise AttributeError(f"module {{__name__!r}} has no attribute {{name!r}}")
    from . import {imports}

    return {members}
'''
_NARROWING = '''

def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
'''
_FORMAT_STUB = '''"""{title}"""

from collections.abc import Callable
from typing import Any, Literal, ParamSpec, Protocol, TypeAlias, overload

from . import {imports}

{union}: TypeAlias = {members}

_P = ParamSpec("_P")

class _ByVersion(Protocol[_P]):
    @property
    def in_any_version(self) -> Callable[_P, {union}]: ...
{overloads}
    @overload
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> {union}: ...

def narrowed_by_version(function: Callable[_P, object]) -> _ByVersion[_P]: ...
'''
_OVERLOAD = """    @overload
    def __call__(self, *args: Any, version: Literal["{version}"], **kwargs: Any) -> {member}: ..."""
_ROOT_STUB = '''"""{title}"""

from typing import TypeAlias

from . import {imports}

{union}: TypeAlias = {members}
'''


def union_files(entries: list[Entry]) -> dict[str, str]:
    """The files by their path in the package."""
    files, unions = {}, {}
    for package, name in {entry.package: entry.format for entry in entries}.items():
        unions[package] = root = pascal_case(spell_out(name))
        modules = {e.version: e.stem.partition("/")[2] for e in entries if e.package == package}
        words = _words(f"The versions of {name}.", root, dict.fromkeys(modules.values(), root))
        overloads = "\n".join(
            _OVERLOAD.format(version=version, member=f"{module}.{root}")
            for version, module in modules.items()
        )
        files[f"{package}/__init__.py"] = _LAZY.format(**words) + _NARROWING
        files[f"{package}/__init__.pyi"] = _FORMAT_STUB.format(**words, overloads=overloads)
    words = _words("Dataclasses for each version of each format.", "AnyDocument", unions)
    files["__init__.py"] = _LAZY.format(**words)
    files["__init__.pyi"] = _ROOT_STUB.format(**words)
    return files


def _words(title: str, union: str, members: Mapping[str, str]) -> dict[str, str]:
    joined = " | ".join(f"{module}.{name}" for module, name in members.items())
    return {"title": title, "union": union, "imports": ", ".join(members), "members": joined}
