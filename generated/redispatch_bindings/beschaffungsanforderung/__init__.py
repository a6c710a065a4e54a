"""The versions of Beschaffungsanforderung."""


def __getattr__(name):
    if name != "Beschaffungsanforderung":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_0a

    return v1_0.Beschaffungsanforderung | v1_0a.Beschaffungsanforderung


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
