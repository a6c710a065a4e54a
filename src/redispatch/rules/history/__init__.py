"""Rules that compare a document with its earlier revisions and with the one that it answers."""

from redispatch.rules.history.clash import Clash, Clashes, HistoryRule, history_rule
from redispatch.rules.history.index import Index
from redispatch.rules.history.record import Part, Record

__all__ = ["Clash", "Clashes", "HistoryRule", "Index", "Part", "Record", "history_rule"]
