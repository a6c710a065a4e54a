"""What people call costs and their units."""

from redispatch.drafting.vocabulary import Term, Vocabulary
from redispatch.formats.families.everyday import SCHEDULE_ELEMENTS

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    code_words={Term.BUSINESS_TYPE: {"anfahrkosten": "Z01", "vermiedenenetzentgelte": "Z03"}},
    units={"Z01": "€", "Z02": "€/MWh", "Z03": "€/h"},
)
