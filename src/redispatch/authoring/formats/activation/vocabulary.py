"""What people call the two kinds of call-off."""

from redispatch.authoring.labels import Label
from redispatch.authoring.vocabulary import SCHEDULE_ELEMENTS, Misfit, Term, Vocabulary
from redispatch.core.language import translatable

_DELTA = {Term.BUSINESS_TYPE: ("A46",)}
_UP, _DOWN = {Term.DIRECTION: ("A01",)}, {Term.DIRECTION: ("A02",)}

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    code_words={
        Term.BUSINESS_TYPE: {"delta": "A46", "deltaanweisung": "A46"}
        | {"setpoint": "A85", "sollwert": "A85", "sollwertvorgabe": "A85"}
    },
    labels={"BusinessType": Label("Delta or setpoint", "Delta oder Sollwert")},
    misfits=(
        Misfit(
            r"(regelung|reduzierung|reduktion|absenkung|erhoehung) um\b|\bdelta\b",
            translatable("{text} is a change, but BusinessType A85 is the setpoint that remains"),
            {Term.BUSINESS_TYPE: ("A85",)},
        ),
        Misfit(
            r"(begrenz|drossel|reduzier|regel)\w* auf\b",
            translatable("{text} is a setpoint, but BusinessType A46 is a change"),
            _DELTA,
        ),
        Misfit(
            r"erhoeh|\bhochfahr|\bpositiv",
            translatable("{text} is up, but Direction A02 is down"),
            _DELTA | _DOWN,
        ),
        Misfit(
            r"reduz|absenk|abregel|runterfahr|\bnegativ",
            translatable("{text} is down, but Direction A01 is up"),
            _DELTA | _UP,
        ),
    ),
)
