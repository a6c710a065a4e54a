"""The versions of NetworkConstraintDocument."""


def __getattr__(name):
    if name != "NetworkConstraintDocument":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_1, v1_1a, v1_1b

    return v1_0.NetworkConstraintDocument | v1_1.NetworkConstraintDocument | v1_1a.NetworkConstraintDocument | v1_1b.NetworkConstraintDocument


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
