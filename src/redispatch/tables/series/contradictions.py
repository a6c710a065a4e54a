"""Refuses a column whose words say that it holds something else than the format does."""

import re
from decimal import Decimal

from redispatch.authoring.notation.units import Dimension, Unit
from redispatch.authoring.notation.zones import LOCAL
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild
from redispatch.tables import spellings
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.fields import NAME
from redispatch.tables.series.headings_and_titles import Heading
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.values import Units

_OF_MONEY = (Dimension.MONEY, Dimension.PRICE, Dimension.RATE)
_OF_WATTS = (Dimension.POWER, Dimension.ENERGY)
_NO_UNIT = "is an energy and has no unit; add one, such as [kWh] or [MWh]"
# A longer title is a sentence, in which such words may be about anything.
SHORT_TITLE = 4
# Values so many times the rated power are in a smaller unit.
IMPLAUSIBLE = 100


def check_words(identity: SeriesIdentity, unit: Unit | None, target: Unit | None) -> None:
    """`unit` is what the table says, `target` what the series is to have."""
    vocabulary = identity.names.vocabulary
    own = " ".join(w for line in identity.headings if not line.is_title for w in line.parsed.words)
    is_clear = NAME in identity.given or (
        vocabulary.value_words and re.search(vocabulary.value_words, own)
    )
    for line in identity.headings:
        is_short = len(line.parsed.words) <= SHORT_TITLE or line.parsed.units
        is_of_power = vocabulary.value_words and spellings.POWER_VALUE.intersection(
            line.parsed.words
        )
        is_a_reading = re.search(r": ?-?\d", line.note.text) and not line.parsed.units
        if line.is_title and (is_clear or is_a_reading or not (is_short or is_of_power)):
            continue
        if problem := _misfit(line, identity) or _other_dimension(line, unit, target):
            raise CannotBuild(f"{line.note.origin}: {quote(line.note.text)} {problem}")


def _misfit(line: Heading, identity: SeriesIdentity) -> str | None:
    words = " ".join(line.parsed.words)
    if identity.names.kind.switch and spellings.OPPOSITE.intersection(line.parsed.words):
        return "may be the opposite of a reservation; call the column Status, with yes for one"
    for pattern, problem, where in identity.names.vocabulary.misfits:
        found = {term: identity.term(term) for term in where}
        applies = all((given.text if given else "") in where[term] for term, given in found.items())
        if applies and re.search(pattern, words):
            return problem
    return None


def _other_dimension(line: Heading, unit: Unit | None, target: Unit | None) -> str | None:
    words = set(line.parsed.words)
    if target is None:
        return None
    if re.search(spellings.OTHER_VALUE, " ".join(line.parsed.words)):
        return f"is not {target.dimension.value} such as the series has"
    if unit or (line.is_title and len(words) > 1):
        return None
    if target.dimension in _OF_MONEY:
        return None
    own = words - spellings.FILLERS - spellings.ANY_VALUE
    if own and own <= spellings.ENERGY_VALUE:
        return _NO_UNIT
    is_share = target.dimension is not Dimension.SHARE and words & spellings.SHARE_VALUE
    if words & spellings.MONEY_VALUE or is_share:
        return f"is not {target.dimension.value}, but the series is in {target.name}"
    return None


def check_remarks(identity: SeriesIdentity, units: Units, zone: str) -> None:
    """A remark or a total may be the only place that names the unit or the zone."""
    unit, cells = units.stated or units.target, identity.cells
    around = (*(line.note for line in identity.headings), *cells.titles, *cells.remarks)
    for note in around if not units.stated else ():
        if code := re.search(spellings.OBIS_ENERGY, note.text):
            problem = _NO_UNIT if code[1] in "12" else "is a reactive energy"
            raise CannotBuild(f"{note.origin}: {quote(note.text)} {problem}")
    for note in cells.remarks:
        parsed, found = read_heading(note.text, True), []
        if unit and unit.dimension in _OF_WATTS and not (units.stated and note.topic):
            others = (u for u in parsed.units if u.dimension in _OF_WATTS and u.size != unit.size)
            found += [(other.name, "values", unit.name) for other in others]
        if parsed.zone and parsed.zone.name not in (zone, LOCAL.name) and "UTC" in note.text:
            found.append((parsed.zone.name, "times", zone))
        for other, what, own in found:
            problem = f"{quote(note.text)} speaks of {other}, but the {what} are read as {own}"
            raise CannotBuild(f"{note.origin}: {problem}; say it in their heading, or drop this")


def check_shares(identity: SeriesIdentity, values: list[str]) -> None:
    """For percentages under no unit."""
    text, _, origin = identity.cells.heading
    is_share = spellings.SHARE_VALUE.intersection(read_heading(text).words)
    if is_share and 0 < max(map(Decimal, values), default=0) <= 1:
        raise CannotBuild(f"{origin}: {quote(text)} may be in [%] or in [p.u.]; add the unit")


def check_rating(identity: SeriesIdentity, values: list[str]) -> None:
    """For megawatts under no unit: a rating in the plant's name may give away that they are not."""
    titles = [note for note in identity.cells.titles if note.topic is Topic.RATING]
    ratings = [(line.note, line.parsed.rating) for line in identity.headings]
    for note, rating in ratings + [(note, read_heading(note.text, True).rating) for note in titles]:
        if rating and (highest := max(map(Decimal, values), default=0)) > IMPLAUSIBLE * rating:
            found = f"values up to {highest} MW are far beyond {quote(note.text)}"
            raise CannotBuild(
                f"{note.origin}: {found}; add the unit to their heading, such as [kW]"
            )
