"""Finds the generated classes of a version, and the version of a generated class."""

from enum import Enum
from functools import cache
from importlib import import_module

from redispatch.core.binding.conversion import UnlistedCode
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import UnknownVersion


@cache
def root_class(entry: FormatVersion) -> type:
    module = import_module(entry.module)
    return next(
        item
        for item in vars(module).values()
        if isinstance(item, type)
        and getattr(getattr(item, "Meta", None), "name", item.__name__) == entry.format
    )


def version_of(generated: type) -> FormatVersion | None:
    modules = {base.__module__ for base in generated.__mro__}
    return next((entry for entry in catalogue.all_versions() if entry.module in modules), None)


def meaning(code: Enum | str) -> str:
    """What a code stands for, as its schema says; nothing for one that an open list lacks.

    >>> from redispatch_bindings.beschaffungsvorbehalt.v1_0a import StatusCode
    >>> meaning(StatusCode.A22)
    'reservation in place'
    """
    if isinstance(code, UnlistedCode):
        return ""
    entry = version_of(type(code))
    if entry is None or not isinstance(code, Enum):
        raise UnknownVersion(f"{code!r} is not a member of a generated enum")
    for declaration in entry.schema.root.walk():
        for _, value_type in declaration.value_types():
            if _letters(value_type.name or "") == _letters(type(code).__name__):
                return value_type.codes.get(str(code.value), "")
    return ""


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name)).lower()
