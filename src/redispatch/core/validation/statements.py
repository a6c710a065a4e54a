"""The findings that come from reading and from the schema. None of them can be ignored."""

from redispatch.core.reading.refusal import Cause
from redispatch.core.rules.rule import ERROR, WARNING, Statement

REFUSALS = {
    cause: Statement(cause.value, ERROR, text)
    for cause, text in {
        Cause.EMPTY: "The file is not empty.",
        Cause.GZIP: "Gzip data is complete and undamaged.",
        Cause.LIMIT: "The file keeps to the limits on size and nesting.",
        Cause.ENCODING: "The file is written in the encoding that it declares.",
        Cause.ENTITIES: "The file declares no entities.",
        Cause.SYNTAX: "The file is well-formed XML, and complete.",
    }.items()
}
UNREADABLE = Statement("input.unreadable", ERROR, "The path can be read.")
WRONG_TYPE = Statement("input.type", ERROR, "Each field of a dataclass holds its own type.")
UNKNOWN_FORMAT = Statement("format.unknown", ERROR, "The root element is that of a known format.")
UNKNOWN_VERSION = Statement("version.unknown", ERROR, "The version that the file names is known.")
NAMESPACE = Statement("schema.namespace", ERROR, "Elements are in the format's namespace.")
UNEXPECTED = Statement("schema.unexpected", ERROR, "Nothing appears that the schema lacks.")
MISSING = Statement("schema.missing", ERROR, "Required elements and attributes are there.")
COUNT = Statement("schema.count", ERROR, "An element appears as often as the schema allows.")
ORDER = Statement("schema.order", ERROR, "Elements stand in the schema's order.")
VALUE = Statement("schema.value", ERROR, "A value has its type, limits and one of its codes.")
OTHER = Statement("schema.other", ERROR, "The schema refuses nothing else.")

UNIGNORABLE = (
    *REFUSALS.values(),
    UNREADABLE,
    WRONG_TYPE,
    UNKNOWN_FORMAT,
    UNKNOWN_VERSION,
    NAMESPACE,
    UNEXPECTED,
    MISSING,
    COUNT,
    ORDER,
    VALUE,
    OTHER,
)
SKIPPED = Statement("rule.skipped", WARNING, "The schema has every element that the rules read.")
