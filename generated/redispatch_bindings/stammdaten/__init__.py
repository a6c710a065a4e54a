"""The versions of Stammdaten."""


def __getattr__(name):
    if name != "Stammdaten":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_1, v1_1a, v1_2, v1_2a, v1_3, v1_4, v1_4b

    return v1_0.Stammdaten | v1_1.Stammdaten | v1_1a.Stammdaten | v1_2.Stammdaten | v1_2a.Stammdaten | v1_3.Stammdaten | v1_4.Stammdaten | v1_4b.Stammdaten


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
