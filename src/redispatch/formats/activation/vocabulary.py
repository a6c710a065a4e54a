"""What people call the two kinds of call-off."""

from redispatch.drafting.vocabulary import Misfit, Term, Vocabulary
from redispatch.formats.families.everyday import SCHEDULE_ELEMENTS

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    code_words={
        Term.BUSINESS_TYPE: {"delta": "A46", "deltaanweisung": "A46"}
        | {"setpoint": "A85", "sollwert": "A85", "sollwertvorgabe": "A85"}
    },
    misfits=(
        Misfit(
            r"(regelung|reduzierung|reduktion|absenkung|erhoehung) um\b|\bdelta\b",
            "is a change, but BusinessType A85 is the setpoint that remains",
            {Term.BUSINESS_TYPE: ("A85",)},
        ),
    ),
)
