"""What people call costs and their units."""

from redispatch.drafting.vocabulary import Misfit, Term, Vocabulary
from redispatch.formats.families.everyday import SCHEDULE_ELEMENTS

_PLANT = {Term.BUSINESS_TYPE: ("A01",)}

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    code_words={Term.BUSINESS_TYPE: {"anfahrkosten": "Z01", "vermiedenenetzentgelte": "Z03"}},
    misfits=(
        Misfit(
            r"\b(anfahr|start ?(up )?)(kosten|costs?)\b",
            "is a start-up cost, which is BusinessType Z01",
            {Term.BUSINESS_TYPE: ("A01", "A04", "Z02", "Z03", "Z06")},
        ),
        Misfit(
            r"\bvermiedene\w* netzentgelt",
            "is BusinessType Z03",
            {Term.BUSINESS_TYPE: ("A01", "A04")},
        ),
        Misfit(r"leistungserhoehung", "is Direction A01", {Term.DIRECTION: ("A02",), **_PLANT}),
        Misfit(r"leistungs(red|abs)", "is Direction A02", {Term.DIRECTION: ("A01",), **_PLANT}),
    ),
    units={"Z01": "€", "Z02": "€/MWh", "Z03": "€/h"},
)
