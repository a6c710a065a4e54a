"""Exchanges in which every sender does right, made at random around a quarter hour."""

from datetime import date, timedelta
from itertools import count

import redispatch
from redispatch import make
from redispatch.core.validation.recording import read_record
from tests.core.rules.history.cases import OUTAGE, lifting, obstacle, reachability, update
from tests.support import (
    OPERATOR,
    OTHER_OPERATOR,
    PLANT,
    PROVIDER,
    TENNET,
    WIND,
    example,
    utc,
    value,
)

LONGEST_DELAY = timedelta(seconds=40)
DAY, EVE = date(2026, 12, 21), utc(2026, 12, 20, 13)
MIDNIGHT, QUARTER_HOUR = utc(2026, 12, 20, 23), timedelta(minutes=15)


def seconds(rng, most=20):
    return timedelta(seconds=rng.randint(0, most))


def times(rng, start=MIDNIGHT + 40 * QUARTER_HOUR):
    """Times that never fall, each within seconds of a quarter hour. Some are equal."""
    last = start - QUARTER_HOUR
    for step in count():
        quarter_hour = start + step // 2 * QUARTER_HOUR
        last = max(last, quarter_hour + seconds(rng) - seconds(rng))
        yield last


def created(document):
    return read_record(as_bytes(document)).created


def as_bytes(document):
    if isinstance(document, bytes):
        return document
    return redispatch.serialize(document)


def stamped(element, instant):
    return value(element, f"{instant:%Y-%m-%dT%H:%M:%SZ}")


def revised(rng, first, lead):
    """Revisions that change the first quarter hour which begins at least `lead` later."""
    documents = [first]
    for number, at in zip(range(1, 6), times(rng), strict=False):
        start = at + lead + (MIDNIGHT - at - lead) % QUARTER_HOUR
        change = {(start, start + 2 * QUARTER_HOUR): number}
        documents.append(redispatch.revise(documents[-1], change, at=at))
    return documents


def passed_on(rng, originals, to=OPERATOR):
    """A data provider's copies."""
    return [redispatch.forward(one, to, at=created(one) + seconds(rng)) for one in originals]


def first_plan():
    series = make.Plan(9, resource=WIND, area=TENNET)
    return make.planned_resource_schedule(PLANT, PROVIDER, DAY, series, created=EVE)


def plans(rng):
    """The plant allows for the time that a file takes to arrive."""
    return revised(rng, first_plan(), LONGEST_DELAY)


def costs(rng):
    return revised(rng, example("kostenblatt"), LONGEST_DELAY)


def forwarded_plans(rng):
    """The plant revises at the last second, which is in time for the data provider."""
    return passed_on(rng, revised(rng, first_plan(), timedelta(0)))


def forwarded_costs(rng):
    return passed_on(rng, revised(rng, example("kostenblatt"), timedelta(0)))


def skipped_revisions(rng):
    """The data provider leaves revisions out, and numbers its copies without a gap."""
    copies = [copy for copy in forwarded_plans(rng) if rng.random() < 0.7]
    for number, copy in enumerate(copies, 1):
        copy.document_version.v = number
    return copies


def plans_with_copies_and_acks(rng):
    originals = plans(rng)
    acks = [redispatch.acknowledge(one, at=created(one) + seconds(rng)) for one in originals]
    return [*originals, *passed_on(rng, originals), *acks]


def orders_and_answers(rng):
    orders = [example("activation")]
    for at, _ in zip(times(rng, utc(2026, 12, 21, 9)), range(2), strict=False):
        orders.append(redispatch.revise(orders[-1], at=at))
    copies = passed_on(rng, orders, PLANT)
    answers = [redispatch.answer(one, at=created(one) + seconds(rng)) for one in orders + copies]
    return [*orders, *copies, *answers]


def unavailabilities(rng):
    """Two types under one identification, each revised and withdrawn, and their copies."""
    documents = []
    for first in (example(OUTAGE), example(OUTAGE, value("type", "A67"))):
        at = times(rng)
        second = redispatch.revise(first, at=next(at))
        documents += [first, second, redispatch.withdraw(second, at=next(at))]
    with_series = [one for one in documents if b"<TimeSeries" in as_bytes(one)]
    return [*documents, *passed_on(rng, with_series)]


def master_data_from(name, at, effective, *edits):
    header = (">B<", f">{name}<"), stamped("Erstellungszeitpunkt", at)
    return update(*header, stamped("Gueltig_ab", effective), *edits)


def master_data(rng):
    """A model changes as a month begins, and updates for the middle of a month repeat it."""
    at = times(rng, rng.choice([utc(2026, 12, 22, 10), utc(2027, 1, 31, 22, 45)]))
    announced = next(at)
    month = utc(2027, 1, 31, 23)
    if announced.year == 2026 and rng.random() < 0.5:
        month = utc(2026, 12, 31, 23)  # when the object is created
    model = value(rng.choice(["Bilanzierungsmodell", "Abrechnungsmodell"]), "Z03")
    documents = [example("stammdaten"), master_data_from("CHANGE", announced, month, model)]
    for days in (9, 14, 45):
        documents.append(master_data_from(days, next(at), month + timedelta(days), model))
    return documents


def forwarded_master_data(rng):
    return passed_on(rng, master_data(rng), OTHER_OPERATOR)


def measures(rng):
    """A measure and a test under one mRID. An obstacle crosses each lifting."""
    documents = []
    for document_type in ("Z16", "Z17"):
        demanded = utc(2026, 12, 21, 9) + seconds(rng)
        lifted = demanded + QUARTER_HOUR
        common = value("type", document_type), stamped("senders_createdDateTime", demanded)
        crossing = stamped("createdDateTime", lifted + seconds(rng)), value("revisionNumber", "3")
        documents += [
            example("kaskade", common[0], stamped("createdDateTime", demanded)),
            obstacle(*common, stamped("createdDateTime", demanded + seconds(rng))),
            lifting(*common, stamped("createdDateTime", lifted)),
            obstacle(*common, *crossing),
        ]
    return documents


def constraints(rng):
    first = example("network_constraint")
    at = times(rng)
    second = redispatch.revise(first, at=next(at))
    return [first, second, redispatch.withdraw(second, at=next(at))]


def procurement(rng):
    documents = []
    for name in ("beschaffungsvorbehalt", "beschaffungsanforderung"):
        documents.append(example(name))
        for _ in range(2):
            at = created(documents[-1]) + seconds(rng)
            documents.append(redispatch.revise(documents[-1], at=at))
    return documents


def statuses(_):
    return [
        reachability("A", 10, "A03"),
        reachability("B", 11, "A04"),
        reachability("C", 12, "A13"),
    ]


EXCHANGES = [
    plans,
    costs,
    forwarded_plans,
    forwarded_costs,
    skipped_revisions,
    plans_with_copies_and_acks,
    orders_and_answers,
    unavailabilities,
    master_data,
    forwarded_master_data,
    measures,
    constraints,
    procurement,
    statuses,
]


def deliveries(rng, documents):
    """The files in any order, each with its arrival.

    A file takes seconds, or waits until a later one of its sender has overtaken it.
    """
    last_arrivals = {}
    for document in rng.sample(documents, len(documents)):
        clock_lead = seconds(rng, 5)
        record = read_record(as_bytes(document))
        sender = record.header.sender.id
        arrived = record.created - clock_lead + rng.random() * LONGEST_DELAY
        last_arrivals[sender] = max(arrived, last_arrivals.get(sender, arrived))
        yield as_bytes(document), last_arrivals[sender].replace(microsecond=0)
