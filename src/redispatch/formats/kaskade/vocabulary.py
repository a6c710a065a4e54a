"""The elements of a Kaskade that have everyday names."""

from redispatch.drafting.vocabulary import Vocabulary
from redispatch.formats.families.everyday import MARKET_ELEMENTS

VOCABULARY = Vocabulary(MARKET_ELEMENTS)
