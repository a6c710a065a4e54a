"""The versions of Unavailability_MarketDocument."""


def __getattr__(name):
    if name != "UnavailabilityMarketDocument":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_0a, v1_0b, v1_0c, v1_1, v1_1a, v1_1b

    return v1_0.UnavailabilityMarketDocument | v1_0a.UnavailabilityMarketDocument | v1_0b.UnavailabilityMarketDocument | v1_0c.UnavailabilityMarketDocument | v1_1.UnavailabilityMarketDocument | v1_1a.UnavailabilityMarketDocument | v1_1b.UnavailabilityMarketDocument


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
