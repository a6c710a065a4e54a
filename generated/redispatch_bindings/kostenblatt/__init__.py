"""The versions of Kostenblatt."""


def __getattr__(name):
    if name != "Kostenblatt":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_0a, v1_0b, v1_0c, v1_0d

    return v1_0.Kostenblatt | v1_0a.Kostenblatt | v1_0b.Kostenblatt | v1_0c.Kostenblatt | v1_0d.Kostenblatt


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
