"""What people call costs and their units."""

from redispatch.authoring.everyday import SCHEDULE_ELEMENTS
from redispatch.authoring.vocabulary import Misfit, Term, Vocabulary

PER_MWH = "Z02"
_UP, _DOWN = ({Term.BUSINESS_TYPE: ("A01",), Term.DIRECTION: (code,)} for code in ("A01", "A02"))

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
            "is not a cost of energy; give it BusinessType Z03",
            {Term.BUSINESS_TYPE: ("A01", "A04")},
        ),
        Misfit(r"leistungserhoehung", "is up, but Direction A02 is down", _DOWN),
        Misfit(r"leistungs(red|abs)", "is down, but Direction A01 is up", _UP),
    ),
    units={"Z01": "€", "Z02": "€/MWh", "Z03": "€/h"},
    unit_by_business_type={"Z01": "Z01", "Z02": "Z03"},  # a start, and an operating hour
    usual_unit=PER_MWH,
)
