"""What planners call their series.

BDEW's table "Codierung der Zeitreihentypen" was not at hand. This one is inferred from the labels
of the codes and is not confirmed, so no rule rests on it.
"""

from redispatch.authoring.everyday import SCHEDULE_ELEMENTS
from redispatch.authoring.vocabulary import Misfit, Term, Vocabulary

_UP, _DOWN = {"Direction": "A01"}, {"Direction": "A02"}
_RESERVE = {"AcquiringArea": "10YCB-GERMANY--8"}


def _both_ways(name: str, fields: dict[str, str]) -> dict[str, dict[str, str]]:
    return {f"+{name}": fields | _UP, f"-{name}": fields | _DOWN}


SERIES_NAMES = {
    "PROD": {"BusinessType": "A01"},
    "VERB": {"BusinessType": "A04"},
    "Pmax": {"BusinessType": "A61"} | _UP,
    "Pmin": {"BusinessType": "A60"} | _UP,
    "Vmax": {"BusinessType": "A61"} | _DOWN,
    "Vmin": {"BusinessType": "A60"} | _DOWN,
    **_both_ways("RDV", {"BusinessType": "A77"}),
    "-wRDV": {"BusinessType": "Z05"} | _DOWN,
    **_both_ways("BES", {"BusinessType": "A79"}),
    **_both_ways("RDA", {"BusinessType": "A46"}),
    **_both_ways("PRL", {"BusinessType": "A11"} | _RESERVE),
    **_both_ways("SRL", {"BusinessType": "A12"} | _RESERVE),
    **_both_ways("MRL", {"BusinessType": "A10"} | _RESERVE),
    "Pdar (Wind)": {"BusinessType": "A93"},
    "Pdar (Solar)": {"BusinessType": "A94"},
}
_MAKING, _USING = "erzeugung|einspeisung|produktion", "verbrauch|bezug|entnahme"

VOCABULARY = Vocabulary(
    SCHEDULE_ELEMENTS,
    series_names=SERIES_NAMES,
    code_words={
        Term.BUSINESS_TYPE: dict.fromkeys(_MAKING.split("|"), "A01")
        | dict.fromkeys(_USING.split("|"), "A04")
    },
    misfits=(
        Misfit(
            r"\b(w?rdv|bes|rda|prl|srl|mrl)\b",
            "names a series without a direction that it has; write + or - in front, as in -RDV",
            {Term.BUSINESS_TYPE: ("", "A01", "A04")},
        ),
        Misfit(
            r"\bp ?dar\b",
            "may be wind or sun; write Pdar (Wind) or Pdar (Solar)",
            {Term.BUSINESS_TYPE: ("", "A01", "A04")},
        ),
        Misfit(
            r"(?<!ohne )(?<!inkl )(?<!nach )(?<!vor )"
            r"\b((maximal|minimal|mindest|hoechst|regel)leistung|redispatch ?vermoegen|dargebot\w*"
            r"|[am] ?frr|fcr|abregelung|nichtverfuegbarkeit)\b",
            "is neither production nor consumption; give it its name, such as Pmax or -RDV",
            {Term.BUSINESS_TYPE: ("", "A01", "A04")},
        ),
        Misfit(
            rf"\b(strom|netz)?({_USING}|consumption|ladeleistung|pumpleistung)\b",
            "is consumption, but BusinessType A01 is production; call it VERB or PROD",
            {Term.BUSINESS_TYPE: ("A01",)},
        ),
        Misfit(
            rf"\b(strom|netz)?({_MAKING}|production|generation)\b",
            "is production, but BusinessType A04 is consumption; call it PROD or VERB",
            {Term.BUSINESS_TYPE: ("A04",)},
        ),
    ),
)
