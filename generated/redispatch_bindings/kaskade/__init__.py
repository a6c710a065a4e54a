"""The versions of Kaskade."""


def __getattr__(name):
    if name != "Kaskade":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0

    return v1_0.Kaskade


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
