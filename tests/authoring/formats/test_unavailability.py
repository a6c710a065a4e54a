"""Version 1.0b ended on 30 September 2023, and 1.0c on 2 April 2024."""

from datetime import date

import pytest

import redispatch
from redispatch import CannotBuild, make
from redispatch.core.days import Span, local_range
from redispatch.core.validation.pipeline import load
from tests.support import PLANT, PROVIDER, TENNET, TURBINE, utc

FIELDS = {
    "Format": "unavailability",
    "Identification": "WARTUNG",
    "type": "A80",
    "process.processType": "A26",
    "Sender": PLANT,
    "SenderRole": "A27",
    "Receiver": PROVIDER,
    "ReceiverRole": "A39",
    "Resource": TURBINE,
    "biddingZone_Domain.mRID": TENNET,
    "businessType": "A53",
    "Reason/code": "B19",
}
EVENTS = "von;bis;MW\n01.04.2024 08:00;01.04.2024 12:00;3\n10.04.2024 08:00;10.04.2024 12:00;2"
CHANGES = "Zeit;MW\n01.04.2024 08:00;3\n01.04.2024 12:00;0\n10.04.2024 08:00;2\n10.04.2024 12:00;0"
APART = [("1.0c", ["2024-04-01 08:00–12:00"]), ("1.1", ["2024-04-10 08:00–12:00"])]


def outages(documents):
    """For each document, its version and the times at which power is missing."""
    found = []
    for document in documents:
        points = (point for point in redispatch.points(document) if point.value)
        spans = [local_range(Span(point.start, point.end)) for point in points]
        found.append((load(document).schema.version, spans))
    return found


def outage(*days):
    events = [(utc(2024, 4, day, 6), utc(2024, 4, day, 10), 3) for day in days]
    return make.Outage(resource=TURBINE, area=TENNET, reason="B19", values=events)


@pytest.mark.parametrize("table", [EVENTS, CHANGES])
def test_each_event_of_a_table_has_the_version_of_its_day(table):
    documents = redispatch.build(table.encode(), FIELDS)
    assert outages(documents) == APART
    assert len({load(document).header.identification for document in documents}) == 2


def test_two_versions_that_cover_events_have_a_document_each():
    table = EVENTS.replace("01.04.2024", "29.09.2023").replace("10.04.2024", "02.10.2023")
    assert outages(redispatch.build(table.encode(), FIELDS)) == [
        ("1.0b", ["2023-09-29 08:00–12:00"]),
        ("1.0c", ["2023-10-02 08:00–12:00"]),
    ]


def test_an_event_that_outlasts_its_version_stays_whole():
    table = b"von;bis;MW\n01.04.2024 08:00;10.04.2024 12:00;3"
    ((version, (span,)),) = outages(redispatch.build(table, FIELDS))
    assert (version, span[:16], span[-16:]) == ("1.0c", "2024-04-01 08:00", "2024-04-10 12:00")


def test_a_version_that_is_given_holds_for_all_events():
    from_table = redispatch.build(EVENTS.encode(), FIELDS | {"Version": "1.0c"})
    made = make.unavailability(PLANT, PROVIDER, date(2024, 4, 1), outage(1, 10), version="1.0c")
    assert outages(from_table) == outages([made]) == [("1.0c", APART[0][1] + APART[1][1])]


def test_make_refuses_an_event_of_another_version_and_names_the_way():
    with pytest.raises(CannotBuild, match=r"2024-04-10 .* to 2024-04-02; .*make\.each_day"):
        make.unavailability(PLANT, PROVIDER, date(2024, 4, 1), outage(1, 10))
    assert outages(make.each_day(make.unavailability, PLANT, PROVIDER, outage(1, 10))) == APART
