"""The versions of PlannedResourceScheduleDocument."""


def __getattr__(name):
    if name != "PlannedResourceScheduleDocument":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_0a, v1_0b, v1_0c, v1_0d, v1_0f

    return v1_0.PlannedResourceScheduleDocument | v1_0a.PlannedResourceScheduleDocument | v1_0b.PlannedResourceScheduleDocument | v1_0c.PlannedResourceScheduleDocument | v1_0d.PlannedResourceScheduleDocument | v1_0f.PlannedResourceScheduleDocument


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
