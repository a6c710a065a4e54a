"""The versions of StatusRequest_MarketDocument."""


def __getattr__(name):
    if name != "StatusRequestMarketDocument":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_1

    return v1_0.StatusRequestMarketDocument | v1_1.StatusRequestMarketDocument


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
