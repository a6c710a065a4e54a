"""The kinds of finding that no rule gives: those of reading, of detection and of the schema.

Each has an id and a statement like a rule, so that reports and the list of rules treat all alike.
"""

from redispatch.core.reading.sources import Cause
from redispatch.core.rules.rule import ERROR, WARNING, RuleStatement

_REFUSAL_TEXTS = {
    Cause.EMPTY: "The file is not empty.",
    Cause.GZIP: "Gzip data is complete and undamaged.",
    Cause.LIMIT: "The file keeps to the limits on size and nesting.",
    Cause.ENCODING: "The file is written in the encoding that it declares.",
    Cause.ENTITIES: "The file declares no entities.",
    Cause.SYNTAX: "The file is well-formed XML, and complete.",
}
REFUSALS = {
    cause: RuleStatement(cause.value, ERROR, text) for cause, text in _REFUSAL_TEXTS.items()
}
UNREADABLE = RuleStatement("input.unreadable", ERROR, "The path can be read.")
WRONG_TYPE = RuleStatement("input.type", ERROR, "Each field of a dataclass holds its own type.")

UNKNOWN_FORMAT = RuleStatement(
    "format.unknown", ERROR, "The root element is that of a known format."
)
UNKNOWN_VERSION = RuleStatement(
    "version.unknown", ERROR, "The version that the file names is known."
)

NAMESPACE = RuleStatement("schema.namespace", ERROR, "Elements are in the format's namespace.")
UNEXPECTED = RuleStatement("schema.unexpected", ERROR, "Nothing appears that the schema lacks.")
MISSING = RuleStatement("schema.missing", ERROR, "Required elements and attributes are there.")
COUNT = RuleStatement("schema.count", ERROR, "An element appears as often as the schema allows.")
ORDER = RuleStatement("schema.order", ERROR, "Elements stand in the schema's order.")
VALUE = RuleStatement("schema.value", ERROR, "A value has its type, limits and one of its codes.")
OTHER = RuleStatement("schema.other", ERROR, "The schema refuses nothing else.")

# Every partner rejects a file with one of these faults.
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

SKIPPED = RuleStatement(
    "rule.skipped", WARNING, "The schema has every element that the rules read."
)
