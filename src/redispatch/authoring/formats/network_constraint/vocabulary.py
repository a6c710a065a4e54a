"""The units of a constraint and its sensitivities."""

from redispatch.authoring.everyday import SCHEDULE_ELEMENTS
from redispatch.authoring.vocabulary import Vocabulary

VOCABULARY = Vocabulary(SCHEDULE_ELEMENTS, units={"MAW": "MW", "C62": "p.u."})
