"""What people call the two kinds of series in a Kaskade."""

from redispatch.authoring.everyday import MARKET_ELEMENTS
from redispatch.authoring.vocabulary import Term, Vocabulary

VOCABULARY = Vocabulary(
    MARKET_ELEMENTS,
    code_words={Term.BUSINESS_TYPE: {"erzeugung": "A01", "verbrauch": "A04", "lastabwurf": "A04"}},
)
