"""From a caller's values in local time to what a document is to hold."""

from redispatch.drafting.arguments import Common, several, span_of
from redispatch.drafting.draft import Draft
from redispatch.drafting.recipe import Recipe
from redispatch.drafting.series_spec import SeriesSpec

__all__ = ["Common", "Draft", "Recipe", "SeriesSpec", "several", "span_of"]
