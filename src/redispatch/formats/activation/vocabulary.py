"""What people call the two kinds of call-off."""

from redispatch.drafting.vocabulary import Term, Vocabulary
from redispatch.formats.families.everyday import SCHEDULE_ELEMENTS

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    code_words={
        Term.BUSINESS_TYPE: {"delta": "A46", "deltaanweisung": "A46"}
        | {"setpoint": "A85", "sollwert": "A85", "sollwertvorgabe": "A85"}
    },
)
