"""Refuses a column whose words say that it holds something else than the format does."""

import re
from decimal import Decimal

from redispatch.authoring.notation.units import Dimension, Unit
from redispatch.authoring.notation.zones import LOCAL
from redispatch.authoring.vocabulary import Term
from redispatch.core.language import tr, translatable
from redispatch.core.wording import quote
from redispatch.errors import CannotBuild, Cure
from redispatch.tables import spellings
from redispatch.tables.description.cures import Choice, cured_by, for_table
from redispatch.tables.description.diagnosis import with_keys, with_unit, without
from redispatch.tables.headings.keywords import Topic
from redispatch.tables.headings.parsing import read_heading
from redispatch.tables.series.fields import NAME
from redispatch.tables.series.headings_and_titles import Heading
from redispatch.tables.series.identity import SeriesIdentity
from redispatch.tables.series.values import Units
from redispatch.tables.times.timeline import Timeline

_OF_MONEY = (Dimension.MONEY, Dimension.PRICE, Dimension.RATE)
_OF_WATTS = (Dimension.POWER, Dimension.ENERGY)
_NO_UNIT = translatable("{text} is an energy and has no unit; add one, such as [kWh] or [MWh]")
# A longer title is a sentence, in which such words may be about anything.
SHORT_TITLE = 4
# Values so many times the rated power are in a smaller unit.
IMPLAUSIBLE = 100


def check_words(identity: SeriesIdentity, unit: Unit | None, target: Unit | None) -> None:
    """Refuses a heading or title that speaks of other values than the series holds.

    `unit` is what the table says, `target` what the series is to have.
    """
    if identity.cells.is_named:
        return
    is_clear = _has_clear_heading(identity)
    for line in identity.headings:
        if line.is_title and (is_clear or not _is_about_values(line, identity)):
            continue
        origin, text = line.note.origin, quote(line.note.text)
        if misfit := _misfit(line, identity):
            error = CannotBuild(f"{origin}: {tr(misfit, text=text)}")
            raise error.cured_by(_cure(misfit, identity))
        if target and (problem := _other_dimension(line, unit, target)):
            message = tr(problem, text=text, unit=target.name)
            raise CannotBuild(f"{origin}: {message}").cured_by(_cure(problem, identity))


def _cure(problem: str, identity: SeriesIdentity) -> Cure | None:
    """The cure for such words: to give the unit or the kind of series, or else to leave it out."""
    cells, names = identity.cells, identity.names
    if problem == _NO_UNIT:
        return with_unit(cells, "kWh", "MWh")
    for misfit in names.vocabulary.misfits:
        terms = [term for term in (Term.DIRECTION, Term.BUSINESS_TYPE) if term in misfit.where]
        if misfit.problem == problem and terms:
            return with_keys(cells, **{names.terms[terms[0]].field: Choice([])})
        if misfit.problem == problem:
            return without(cells)
    if cells.has_neighbours or names.kind.switch:
        return without(cells)
    return with_unit(cells, *names.vocabulary.units.values())


def _has_clear_heading(identity: SeriesIdentity) -> bool:
    """Whether the column itself says that it holds what the format asks for."""
    if NAME in identity.given:
        return True
    pattern = identity.names.vocabulary.value_words
    if not pattern:
        return False
    words = [word for line in identity.headings if not line.is_title for word in line.parsed.words]
    return re.search(pattern, " ".join(words)) is not None


def _is_about_values(title: Heading, identity: SeriesIdentity) -> bool:
    """Whether a title says what the values are, and is no sentence or figure of its own."""
    if title.parsed.units:
        return True
    if re.search(r": ?-?\d", title.note.text):  # such as "Temperatur: 12"
        return False
    if len(title.parsed.words) <= SHORT_TITLE:
        return True
    names_a_power = spellings.POWER_VALUE.intersection(title.parsed.words)
    return bool(identity.names.vocabulary.value_words and names_a_power)


def _misfit(line: Heading, identity: SeriesIdentity) -> str | None:
    """What the format has against the words of a line, if anything, as a message for `tr`."""
    if identity.names.kind.switch and spellings.OPPOSITE.intersection(line.parsed.words):
        return translatable(
            "{text} may be the opposite of a reservation; call the column Status, with yes for one"
        )
    words = " ".join(line.parsed.words)
    for pattern, problem, where in identity.names.vocabulary.misfits:
        applies = all(_code(identity, term) in codes for term, codes in where.items())
        if applies and re.search(pattern, words):
            return problem
    return None


def _code(identity: SeriesIdentity, term: Term) -> str:
    given = identity.term(term)
    return given.text if given else ""


def _other_dimension(line: Heading, unit: Unit | None, target: Unit) -> str | None:
    """The message for `tr` if a line names another quantity, such as an energy for a power."""
    if re.search(spellings.OTHER_VALUE, " ".join(line.parsed.words)):
        return translatable(
            "{text} names another quantity than the series needs, which is in {unit}; "
            "leave these values out, or correct the text"
        )
    words = set(line.parsed.words)
    if unit or target.dimension in _OF_MONEY:
        return None
    if line.is_title and len(words) > 1:
        return None
    telling = words - spellings.FILLERS - spellings.ANY_VALUE
    if telling and telling.issubset(spellings.ENERGY_VALUE):
        return _NO_UNIT
    is_stray_share = target.dimension is not Dimension.SHARE and words & spellings.SHARE_VALUE
    if is_stray_share or words & spellings.MONEY_VALUE:
        return translatable(
            "{text} does not sound like values in {unit}, which the series needs; "
            "add the unit, or leave these values out"
        )
    return None


def check_remarks(identity: SeriesIdentity, units: Units, timeline: Timeline) -> None:
    """Refuses a remark or a total that names another unit or zone than the one that was read."""
    if identity.cells.is_named:
        return
    if not units.stated:
        with cured_by(lambda: with_unit(identity.cells, "kWh", "MWh")):
            _check_obis_codes(identity)
    unit = units.stated or units.target
    for note in identity.cells.remarks:
        parsed = read_heading(note.text, True)
        may_differ = units.stated and note.topic  # such as the rated power
        if unit and unit.dimension in _OF_WATTS and not may_differ:
            for other in parsed.units:
                if other.dimension in _OF_WATTS and other.size != unit.size:
                    cure = with_unit(identity.cells, unit.name, other.name)
                    problem = tr(
                        "{text} speaks of {other}, but the values are read as {unit}; "
                        "put the unit in their heading, or drop this text",
                        text=quote(note.text),
                        other=other.name,
                        unit=unit.name,
                    )
                    raise CannotBuild(f"{note.origin}: {problem}").cured_by(cure)
        fitting_zones = (timeline.zone, LOCAL.name)
        if parsed.zone and parsed.zone.name not in fitting_zones and "UTC" in note.text:
            problem = tr(
                "{text} speaks of {other}, but the times are read as {zone}; "
                "put the zone in their heading, or drop this text",
                text=quote(note.text),
                other=parsed.zone.name,
                zone=timeline.zone_in_words,
            )
            error = CannotBuild(f"{note.origin}: {problem}")
            zones = Choice([parsed.zone.name, "local"])
            raise error.cured_by(for_table(zone=zones), with_keys(identity.cells))


def _check_obis_codes(identity: SeriesIdentity) -> None:
    """Refuses values without a unit that a meter's OBIS code shows to be an energy."""
    cells = identity.cells
    for note in (*(line.note for line in identity.headings), *cells.titles, *cells.remarks):
        if code := re.search(spellings.OBIS_ENERGY, note.text):
            if code[1] in "12":
                problem = tr(_NO_UNIT, text=quote(note.text))
            else:
                problem = tr("{text} is a reactive energy", text=quote(note.text))
            raise CannotBuild(f"{note.origin}: {problem}")


def check_shares(identity: SeriesIdentity, values: list[str]) -> None:
    """Refuses percentages without a unit that are so small that they may be fractions of 1."""
    text, _, origin = identity.cells.heading
    is_share = spellings.SHARE_VALUE.intersection(read_heading(text).words)
    if is_share and 0 < max(map(Decimal, values), default=0) <= 1:
        problem = tr("{heading} may be in [%] or in [p.u.]; add the unit", heading=quote(text))
        error = CannotBuild(f"{origin}: {problem}")
        raise error.cured_by(with_unit(identity.cells, "%", "p.u."))


def check_rating(identity: SeriesIdentity, values: list[str]) -> None:
    """Refuses megawatts without a unit that are far beyond a rated power that the table names."""
    ratings = [(line.note, line.parsed.rating) for line in identity.headings]
    for note in identity.cells.titles:
        if note.topic is Topic.RATING:
            ratings.append((note, read_heading(note.text, True).rating))
    for note, rating in ratings:
        if not rating:
            continue
        highest = max(map(Decimal, values), default=0)
        if highest > IMPLAUSIBLE * rating:
            problem = tr(
                "values up to {highest} MW are far beyond {rating}; "
                "add the unit to their heading, such as [kW]",
                highest=highest,
                rating=quote(note.text),
            )
            raise CannotBuild(f"{note.origin}: {problem}").cured_by(with_unit(identity.cells))
