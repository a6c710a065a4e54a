"""Finds the generated classes of a version, and the version of a generated class."""

from enum import Enum
from functools import cache
from importlib import import_module

from redispatch.core.binding.conversion import UnlistedCode
from redispatch.core.language import tr
from redispatch.core.xsd import catalogue
from redispatch.core.xsd.catalogue import FormatVersion
from redispatch.errors import UnknownVersion


@cache
def root_class(entry: FormatVersion) -> type:
    """The generated class for a whole document of this version."""
    module = import_module(entry.module)
    classes = (item for item in vars(module).values() if isinstance(item, type))
    return next(cls for cls in classes if _element_name(cls) == entry.format)


def _element_name(generated: type) -> str:
    """xsdata keeps the name in `Meta` where it differs from that of the class."""
    meta = getattr(generated, "Meta", None)
    return getattr(meta, "name", generated.__name__)


def version_of(generated: type) -> FormatVersion | None:
    """The version whose module has this class, or a class that it derives from."""
    modules = {base.__module__ for base in generated.__mro__}
    for entry in catalogue.all_versions():
        if entry.module in modules:
            return entry
    return None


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
        raise UnknownVersion(tr("{code} is not a member of a generated enum", code=repr(code)))
    for declaration in entry.schema.root.walk():
        for _, value_type in declaration.value_types():
            if _letters(value_type.name or "") == _letters(type(code).__name__):
                return value_type.meaning(str(code.value))
    return ""


def _letters(name: str) -> str:
    """What a type's name in the schema has in common with the name of its class."""
    return "".join(filter(str.isalnum, name)).lower()
