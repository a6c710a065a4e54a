"""What operators call outages, and the power that must not be taken for one."""

from redispatch.authoring.everyday import MARKET_ELEMENTS
from redispatch.authoring.vocabulary import Misfit, Term, Vocabulary

_MISSING = (
    r"\b(nicht|non|not|un) ?(verf|beanspruchbar|avail)\w*|\bn verf\w*"
    r"|\b(ausfall|ausgefallen|fehlend|missing|einschraenkung|reduzierung|reduktion)\w*"
)
_LEFT = (
    r"(?<!nicht )(?<!non )(?<!not )(?<!un )(?<!\bn )\b(rest|anlagen|p)?"
    r"((verf.{0,3}gbar|beanspruchbar|nutzbar|moeglich|einsatzbereit|zulaessig)(e[mnrs]?|keit)?"
    r"|verf|verbleibend\w*|avail(able|ability)?|remaining|residual|usable)\b"
    r"|\b(rest ?(leistung|kapazitaet)|p ?(max|rest)|(max|hoechst)\w* ?(leistung|einspeisung))\b"
    r"|(begrenz|drossel|reduzier|absenk|einschraenk)\w* auf\b|\b(limited|reduced) to\b"
    r"|(grenze|begrenzung|\blimit)\b(?! um)"
)

VOCABULARY = Vocabulary(
    MARKET_ELEMENTS | {Term.RESOURCE: "production_RegisteredResource.mRID"},
    resource_by_type={"A76": "Asset_RegisteredResource/mRID"},
    code_words={
        Term.BUSINESS_TYPE: {"geplant": "A53", "planned": "A53"}
        | {"ungeplant": "A54", "unplanned": "A54", "forced": "A54"},
        Term.REASON: {"ausfall": "B18", "stoerung": "B18", "wartung": "B19", "revision": "B19"}
        | {"abschaltung": "B20", "ausseneinfluss": "Z01", "selbstversorgung": "Z11"},
    },
    misfits=(
        Misfit(
            _LEFT,
            "is the power that is available, but an unavailability gives the power that is "
            "missing; subtract it from the net rated power",
        ),
        Misfit(
            r"^(ist |soll )?(einspeisung|erzeugung|produktion|production|generation|prod)\b"
            r"|^(sollwert|setpoint|leistung waehrend)\b",
            "is the power that is fed in, but an unavailability gives the power that is not "
            "available",
            {Term.TYPE: ("A76", "A80")},
        ),
    ),
    own_words=_MISSING,
    events=True,
)
