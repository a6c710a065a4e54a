"""The order and the delay of arrival reject nothing, unless the sender could have helped it."""

import random
import shutil
from datetime import timedelta
from itertools import count

import pytest

import redispatch
from tests.core.formats.stammdaten.cases import ENDING
from tests.core.rules.history import exchanges
from tests.core.rules.history.cases import (
    ACK,
    NEXT,
    OUTAGE,
    PLAN,
    SECOND,
    at_position,
    forwarded,
    lifting,
    made,
    obstacle,
    update,
)
from tests.core.rules.history.exchanges import EXCHANGES, as_bytes, deliveries, master_data_from
from tests.core.rules.history.receiver import Receiver
from tests.inbox.folders import archive, arrive, codes, sheet, transport
from tests.support import EXAMPLE_NAMES, OPERATOR, PROVIDER, ROOT, edited, example, utc, value

ACCEPTED, REJECTED = ["A01"], ["A02", "Z16"]
CHANGE = at_position(5, 1)  # of the quarter hour from 23:00Z
EVE, NOON = utc(2026, 10, 24, 12), utc(2026, 10, 25, 12)
IN_TIME, TOO_LATE = made("2026-10-24T22:50:00Z"), made("2026-10-25T11:00:00Z")
NEW_MODEL = value("Bilanzierungsmodell", "Z03")

each_exchange = pytest.mark.parametrize("exchange", EXCHANGES, ids=lambda one: one.__name__)


@pytest.fixture
def deliver(inbox, outbox, ledger):
    """Puts one file through the ledger, and gives the codes of its ACK, if it gets one."""
    numbers = count()

    def one_run(data, arrived):
        arrive(inbox / f"{next(numbers)}.xml", data, at=arrived)
        settings = redispatch.AckSettings(arrived + timedelta(seconds=30))
        redispatch.acknowledge_folder(inbox, outbox, settings, 0, ledger=ledger, history=True)
        archive(inbox)
        return [code for _, ack in transport(outbox) for code in codes(ack)]

    return one_run


def revision(number, *edits):
    return example(PLAN, value("DocumentVersion", number), *edits)


@each_exchange
@pytest.mark.parametrize("seed", range(2))
def test_a_right_exchange_draws_no_error_in_any_order(exchange, seed):
    rng = random.Random(seed)
    documents = list(map(as_bytes, exchange(rng)))
    for _ in range(4):
        receiver = Receiver()
        found = [receiver.take(data, at.isoformat()) for data, at in deliveries(rng, documents)]
        assert [rule for rule in " ".join(found).split() if not rule.startswith("(")] == []


@each_exchange
def test_a_ledger_accepts_all_of_a_right_exchange(deliver, exchange):
    rng = random.Random(exchange.__name__)
    for data, arrived in deliveries(rng, exchange(rng)):
        is_ack = b"<AcknowledgementDocument" in data
        assert deliver(data, arrived) == ([] if is_ack else ACCEPTED)


@pytest.mark.parametrize("seed", range(5))
def test_a_rewritten_past_is_an_error_whatever_order_came_before(seed):
    rng = random.Random(seed)
    documents = list(map(as_bytes, exchanges.plans(rng)))
    receiver = Receiver()
    for data, arrived in deliveries(rng, documents):
        receiver.take(data, arrived.isoformat())
    last = as_bytes(redispatch.revise(documents[-1], at=utc(2026, 12, 21, 12))).decode()
    assert receiver.take(edited(last, CHANGE).encode(), "2026-12-21T12:00:05Z") == "past-changed"


@pytest.mark.parametrize(
    ("straggler", "in_force", "due"),
    [
        pytest.param([IN_TIME, CHANGE], [CHANGE], ACCEPTED, id="the value in force"),
        pytest.param([IN_TIME, CHANGE], [at_position(5, 2)], ACCEPTED, id="right when made"),
        pytest.param([TOO_LATE, CHANGE], [CHANGE], ACCEPTED, id="late, but in force"),
        pytest.param([TOO_LATE, CHANGE], [], REJECTED, id="late, and not in force"),
    ],
)
def test_a_superseded_revision_is_not_judged_by_its_arrival(deliver, straggler, in_force, due):
    assert deliver(revision(1), EVE) == ACCEPTED
    assert deliver(revision(9, *in_force), NOON) == ACCEPTED
    for number in range(2, 7):  # so many that revision 9 is not among the newest files
        assert deliver(revision(number), NOON) == ACCEPTED
    assert deliver(revision(7, *straggler), NOON) == due


def test_a_ledger_of_version_1_knows_what_is_superseded(deliver, ledger):
    shutil.copy(ROOT / "tests/inbox/stored/ledger-v1.sqlite", ledger)
    noon = utc(2026, 12, 21, 12)

    def cheaper(number, price):
        return sheet("KOSTEN-1221", value("DocumentVersion", number), value("Qty", price))

    files = cheaper(3, 80), cheaper(2, 80), cheaper(4, 70)
    assert [deliver(data, noon) for data in files] == [ACCEPTED, ACCEPTED, REJECTED]


@pytest.mark.parametrize("role", ["A27", "A18"])
def test_original_fields_do_not_reopen_the_past_of_a_plant(role):
    own = (
        value("DocumentIdentification", "PLAN-1025"),
        value("SenderIdentification", "9999000003034"),
    )
    second = forwarded(PLAN, *own, value("SenderRole", role), SECOND, TOO_LATE, CHANGE)
    found = Receiver(example(PLAN)).take(second, NOON.isoformat())
    assert "past-changed" in found.split()


def test_a_plant_does_not_reopen_its_past_under_the_role_of_a_data_provider():
    own = (
        value("DocumentIdentification", "PLAN-1025"),
        value("SenderIdentification", "9999000003034"),
        value("ReceiverIdentification", PROVIDER),
    )
    second = forwarded(PLAN, *own, value("SenderRole", "A39"), SECOND, TOO_LATE, CHANGE)
    found = Receiver(example(PLAN)).take(second, NOON.isoformat())
    assert "past-changed" in found.split()


def test_original_fields_do_not_backdate_the_model_change_of_a_plant():
    as_plant = ("Z03</Doc", "Z02</Doc"), ("A18", "A27")
    backdated = "<OriginalErstellungszeitpunkt>2026-12-20T14:00:00Z</OriginalErstellungszeitpunkt>"
    change = update(*as_plant, NEW_MODEL, ("<Gueltig_ab>", f"{backdated}<Gueltig_ab>"))
    receiver = Receiver(example("stammdaten", *as_plant))
    assert receiver.take(change, "2027-01-10T10:00:05Z") == "model-change"


@pytest.mark.parametrize(
    ("created", "effective", "found"),
    [
        (utc(2027, 1, 10, 10), utc(2027, 1, 14, 23), "model-change"),
        (utc(2026, 12, 22, 10), utc(2027, 1, 14, 23), "(model-change)"),
        (utc(2027, 1, 10, 10), utc(2027, 2, 14, 23), "(model-change)"),
    ],
)
def test_a_new_model_is_an_error_only_if_no_announcement_can_follow(created, effective, found):
    change = master_data_from("B", created, effective, NEW_MODEL)
    assert Receiver(example("stammdaten")).take(change, created.isoformat()) == found


def test_an_update_may_overtake_the_document_that_creates_its_object_anew():
    ending = master_data_from(
        "END", utc(2027, 1, 5, 10), utc(2027, 1, 6, 23), ENDING, value("Meldungsstatus", "A16")
    )
    change = master_data_from("B", utc(2027, 1, 10, 10), utc(2027, 1, 14, 23), NEW_MODEL)
    receiver = Receiver(example("stammdaten"), ending)
    assert receiver.take(change, "2027-01-10T10:00:05Z") == "(lifecycle)"


def test_a_second_revision_may_overtake_the_first_of_its_type():
    second = example(OUTAGE, NEXT, value("type", "A67"))
    found = Receiver(example(OUTAGE)).take(second, "2026-12-20T13:00:05Z")
    assert found == "(skipped-revision) (type-changed)"


@pytest.mark.parametrize(
    ("time", "found"), [("09:00:30", "(after-lifting)"), ("09:30:00", "after-lifting")]
)
def test_an_obstacle_crosses_a_lifting_only_for_minutes(time, found):
    receiver = Receiver(example("kaskade"))
    receiver.take(lifting(), "2026-12-21T09:00:20Z")
    at = f"2026-12-21T{time}Z"
    late = obstacle(value("revisionNumber", "3"), value("createdDateTime", at))
    assert receiver.take(late, at) == found


def test_a_copy_may_overtake_its_original_while_one_to_a_third_party_is_here():
    elsewhere = example(PLAN, (PROVIDER, OPERATOR), made("2026-10-24T12:00:01Z"))
    assert Receiver(elsewhere).take(forwarded(PLAN), "2026-12-20T14:00:05Z") == "(forwarded)"


def test_an_ack_may_overtake_one_of_two_revisions_of_the_same_second():
    assert Receiver(revision(2)).take(example(ACK), NOON.isoformat()) == "(ack)"


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
@pytest.mark.parametrize(("minutes", "found"), [(5, ""), (6, "(created-ahead)")])
def test_a_creation_time_far_ahead_of_the_arrival_is_a_warning(name, minutes, found):
    arrived = exchanges.created(example(name)) - timedelta(minutes=minutes)
    assert Receiver().take(example(name), arrived.isoformat()) == found
