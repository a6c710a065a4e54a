from datetime import date
from decimal import Decimal
from itertools import permutations

import pytest

from redispatch import MasterData, Party, RedispatchError, UnusableMasterData
from tests.core.resources.plants import (
    AMPRION,
    CLUSTER,
    DAY,
    DECEMBER,
    GROUP,
    NEXT_DAY,
    NOON,
    SECOND,
    UNIT_2,
    UNIT_3,
    cluster,
    coded,
    end,
    group,
    message,
    resource,
    unit,
    update,
)
from tests.support import OPERATOR, OTHER_OPERATOR, PLANT, PROVIDER, TENNET, TURBINE, WIND

LATER = "2026-11-02T09:00:00Z"
DAY_AFTER = date(2026, 12, 22)


def production(*messages, code=WIND, day=DAY):
    """The rated power, which must be the same in whichever order the messages are given."""
    (power,) = {
        MasterData.load(*order).find(code, day).production for order in permutations(messages)
    }
    return power if power is None else float(power)


def test_a_resource_is_found_by_code_and_by_name():
    data = MasterData.load(message(resource(unit(name="MILL_1"), name="MILLS")))
    farm = data.find("mills", DAY)
    assert farm == data.find(WIND, DAY)
    assert (farm.area, farm.production, farm.parent) == (TENNET, Decimal("3.6"), None)
    assert (farm.sender, farm.receiver) == (
        Party(PLANT, "A27", "NDE"),
        Party(PROVIDER, "A39", "NDE"),
    )
    turbine = data.find("MILL_1", DAY)
    assert (turbine.code, turbine.parent, turbine.area, turbine.sender) == (
        TURBINE,
        WIND,
        TENNET,
        farm.sender,
    )
    assert data.find("OTHER") is None
    assert [found.code for found in data.resources()] == [WIND, TURBINE]


def test_a_name_of_two_resources_is_refused_but_not_that_of_a_resource_and_its_unit():
    assert MasterData.load(message(resource(unit(name="A"), name="A"))).find("A").code == WIND
    twins = MasterData.load(
        message(resource(name="A"), resource(unit(UNIT_2), code=SECOND, name="A"))
    )
    with pytest.raises(RedispatchError, match=f"{SECOND} or {WIND}"):
        twins.find("A")


@pytest.mark.parametrize("header", [{}, {"forwarded": True}])
def test_the_provider_who_sent_the_data_is_the_sender_also_in_a_forwarded_copy(header):
    farm = MasterData.load(message(resource(provider=None), **header)).find(WIND)
    assert (farm.provider, farm.sender.id, farm.receiver.id) == (None, PLANT, PROVIDER)


def test_a_supplier_who_was_sent_the_data_is_not_where_documents_go():
    to_supplier = message(resource(), kind="Z03").replace(b">A39<", b">Z01<")
    assert MasterData.load(to_supplier).find(WIND).receiver is None


def test_a_resource_lives_from_its_creation_to_its_end():
    data = MasterData.load(message(resource()), end(WIND, NEXT_DAY))
    days = [date(2026, 11, 30), date(2026, 12, 1), DAY, DAY_AFTER]
    for code in (WIND, TURBINE):
        assert [data.find(code, day) is not None for day in days] == [False, True, True, False]


def test_what_is_only_updated_was_there_before_with_unknown_data():
    assert production(update(resource(), start=NEXT_DAY)) is None
    assert production(update(resource(), start=NEXT_DAY), code=TURBINE) is None


def test_an_update_holds_from_its_time_and_for_its_objects_only():
    first = message(resource(), resource(unit(UNIT_2, 2), code=SECOND))
    repowered = update(resource(unit(production=5)), start=NEXT_DAY)
    assert production(first, repowered) == 3.6
    assert production(first, repowered, day=DAY_AFTER) == 5
    assert production(first, repowered, code=SECOND, day=DAY_AFTER) == 2


def test_a_unit_leaves_when_an_update_no_longer_lists_it():
    messages = message(resource(unit(), unit(UNIT_2, 2))), update(resource(), start=NEXT_DAY)
    assert [production(*messages, day=day) for day in (DAY, DAY_AFTER)] == [5.6, 3.6]
    assert MasterData.load(*messages).find(UNIT_2, DAY_AFTER) is None


def test_a_unit_moves_to_another_resource():
    data = MasterData.load(message(resource()), message(resource(code=SECOND), start=NEXT_DAY))
    assert [data.find(TURBINE, day).parent for day in (DAY, DAY_AFTER)] == [WIND, SECOND]


def test_enriched_data_add_to_reduced_ones_and_outlast_their_update():
    reduced = message(resource(unit(production=None), name="MILLS"))
    enriched = message(resource(provider=None), kind="Z03", created=LATER)
    farm = MasterData.load(reduced, enriched).find("MILLS", DAY)
    assert (farm.provider.id, farm.production) == (PLANT, Decimal("3.6"))
    assert production(reduced, enriched, update(resource(unit(production=None)), start=NOON)) == 3.6


@pytest.mark.parametrize("status", ["A14", "A15"])
def test_enriched_data_for_some_units_do_not_remove_the_others(status):
    reduced = message(resource(unit(production=None), unit(UNIT_2, 2)))
    enriched = message(resource(), kind="Z03", start=NOON, status=status)
    assert production(reduced, enriched) == 5.6


@pytest.mark.parametrize("kind", ["Z02", "Z03"])
def test_a_unit_that_an_update_drops_leaves_although_the_other_type_lists_it(kind):
    both = resource(unit(), unit(UNIT_2, 2))
    dropped = update(resource(), start=NOON, kind=kind)
    assert production(message(both), message(both, kind="Z03"), dropped) == 3.6


def test_older_data_do_not_name_the_provider_once_another_has_taken_over():
    taken_over = update(resource(provider=None), start=NOON, sender=OTHER_OPERATOR)
    farm = MasterData.load(message(resource(), kind="Z03"), taken_over).find(WIND, DAY)
    assert (farm.provider, farm.sender.id) == (None, OTHER_OPERATOR)


def test_a_later_message_for_the_same_instant_corrects_the_earlier_and_its_copy():
    wrong = resource(unit(production=36))
    assert (
        production(
            message(wrong), message(wrong, forwarded=True), message(resource(), created=LATER)
        )
        == 3.6
    )


def test_copies_add_nothing_and_take_nothing_away():
    shortened = message(resource(unit(production=None)), forwarded=True)
    assert production(message(resource()), message(resource()), shortened) == 3.6


@pytest.mark.parametrize(
    ("other", "field"),
    [
        (message(resource(unit(production=5))), f"Nettonennleistung_Prod of {TURBINE}"),
        (message(resource(area=AMPRION), kind="Z03"), f"Regelzone of {WIND}"),
        (
            message(resource(provider=OTHER_OPERATOR), sender=OTHER_OPERATOR, created=LATER),
            "Einsatzverantwortlicher",
        ),
        (end(WIND, DECEMBER), "Meldungsstatus"),
    ],
    ids=["power", "area", "provider", "end"],
)
def test_a_contradiction_is_refused(other, field):
    with pytest.raises(UnusableMasterData, match=f"contradict.*{field}"):
        MasterData.load(message(resource()), other)


def test_powers_are_added_up_only_if_all_are_given():
    assert production(message(resource(unit(), unit(UNIT_2, None)))) is None
    plants = message(resource(), resource(unit(UNIT_2, 2), unit(UNIT_3, 1), code=SECOND))
    aggregates = message(cluster(WIND, SECOND, GROUP), group(SECOND), kind="Z04")
    assert production(plants, aggregates, code=GROUP) == 3
    assert production(plants, aggregates, code=CLUSTER) == 6.6
    assert production(message(resource()), aggregates, code=CLUSTER) is None
    assert MasterData.load(plants, aggregates).find(CLUSTER).sender == Party(OPERATOR, "A18", "NDE")


def test_a_cluster_follows_its_members():
    messages = (
        message(resource()),
        message(cluster(WIND), kind="Z04"),
        update(resource(unit(production=5)), start=NEXT_DAY),
    )
    assert [production(*messages, code=CLUSTER, day=day) for day in (DAY, DAY_AFTER)] == [3.6, 5]


def test_clusters_that_hold_each_other_count_a_member_once():
    other = coded("AOTHER")
    ring = message(cluster(WIND, other), cluster(CLUSTER, code=other), kind="Z04")
    assert production(message(resource()), ring, code=other) == 3.6
