"""The units of a constraint and its sensitivities."""

from redispatch.authoring.vocabulary import Vocabulary
from redispatch.formats.families.everyday import SCHEDULE_ELEMENTS

VOCABULARY = Vocabulary(SCHEDULE_ELEMENTS, units={"MAW": "MW", "C62": "p.u."})
