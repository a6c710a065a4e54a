"""The versions of AcknowledgementDocument."""


def __getattr__(name):
    if name != "AcknowledgementDocument":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import v1_0, v1_0a, v1_0b, v1_0c, v1_0d, v1_0e, v1_0f, v1_0g

    return v1_0.AcknowledgementDocument | v1_0a.AcknowledgementDocument | v1_0b.AcknowledgementDocument | v1_0c.AcknowledgementDocument | v1_0d.AcknowledgementDocument | v1_0e.AcknowledgementDocument | v1_0f.AcknowledgementDocument | v1_0g.AcknowledgementDocument


def narrowed_by_version(function):
    """Tells type checkers which class a function gives for which `version`."""
    function.in_any_version = function
    return function
