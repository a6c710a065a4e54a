"""The versions of ActivationDocument."""


def __getattr__(name):
    if name != "ActivationDocument":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_0a, v1_1, v1_1a, v1_1c, v1_1e, v1_1f

    return v1_0.ActivationDocument | v1_0a.ActivationDocument | v1_1.ActivationDocument | v1_1a.ActivationDocument | v1_1c.ActivationDocument | v1_1e.ActivationDocument | v1_1f.ActivationDocument


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
