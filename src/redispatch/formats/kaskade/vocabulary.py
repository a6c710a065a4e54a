"""What people call the two kinds of series in a Kaskade."""

from redispatch.authoring.vocabulary import Term, Vocabulary
from redispatch.formats.families.everyday import MARKET_ELEMENTS

VOCABULARY = Vocabulary(
    MARKET_ELEMENTS,
    code_words={Term.BUSINESS_TYPE: {"erzeugung": "A01", "verbrauch": "A04", "lastabwurf": "A04"}},
)
