"""The versions of Beschaffungsvorbehalt."""


def __getattr__(name):
    if name != "Beschaffungsvorbehalt":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_0a

    return v1_0.Beschaffungsvorbehalt | v1_0a.Beschaffungsvorbehalt


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
