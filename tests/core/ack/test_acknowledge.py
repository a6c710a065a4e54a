import gzip
import random
from unittest.mock import Mock

import pytest

import redispatch
from redispatch import Party, acknowledge
from redispatch.core.xsd import catalogue
from tests.core.formats.cases import CASES
from tests.random_documents import random_document
from tests.support import (
    EXAMPLE_NAMES,
    OPERATOR,
    OTHER_OPERATOR,
    PLANT,
    PROVIDER,
    example,
    reasons,
    rule_ids,
    run,
    utc,
    value,
)

IN_FORCE = {
    "1.0": utc(2022, 1, 10),
    "1.0a": utc(2023, 1, 10),
    "1.0b": utc(2023, 6, 14),
    "1.0c": utc(2024, 1, 10),
    "1.0d": utc(2024, 6, 10),
    "1.0e": utc(2025, 1, 10),
    "1.0f": utc(2026, 1, 10),
    "1.0g": utc(2026, 12, 20),
}
PLAN = "planned_resource_schedule"
PARTIES = {"sender": Party(PROVIDER, "A39"), "receiver": Party(PLANT, "A27")}


def named(ack):
    fields = (
        ack.receiving_document_identification,
        ack.receiving_document_version,
        ack.receiving_document_type,
        ack.date_time_receiving_document,
        ack.receiving_payload_name,
    )
    return [str(field.v) for field in fields if field]


@pytest.mark.parametrize("version", IN_FORCE)
def test_a_good_file_is_accepted_with_the_parties_mirrored(version):
    ack = acknowledge(example(PLAN), at=IN_FORCE[version])
    assert (ack.dtd_bdew_nachrichten_version, reasons(ack)) == (version, {"A01": None})
    assert (ack.sender_identification.v, ack.sender_role.v) == (PROVIDER, "A39")
    assert (ack.receiver_identification.v, ack.receiver_role.v) == (PLANT, "A27")
    assert named(ack) == ["PLAN-1025", "1", "A14", "2026-10-24T12:00:00Z"]


def test_each_ack_has_its_own_identification():
    acks = [acknowledge(example(PLAN), at=IN_FORCE["1.0g"]) for _ in range(5)]
    assert len({ack.document_identification.v for ack in acks}) == 5


@pytest.mark.parametrize(
    ("edit", "codes"),
    [
        (value("BusinessType", "X"), "A02 A02 A02 Z12 Z12 Z12 Z12 Z12"),
        (('"1.0f"', '"7.0"'), "A02 A02 A02 A02 Z17 Z17 Z17 Z17"),
        (('Pos v="8"', 'Pos v="7"'), "A02 A02 A02 A02 Z16 Z16 Z16 Z18"),
        (('"SOLAR"', '"WIND"'), "A02 A02 A02 A02 Z16 Z16 Z16 Z16"),
    ],
)
def test_the_text_goes_with_the_code_that_each_version_has(edit, codes):
    for at, code in zip(IN_FORCE.values(), codes.split(), strict=True):
        given = reasons(acknowledge(example(PLAN, edit), at=at))
        assert given.keys() == {"A02", code}
        assert given[code].startswith("line ")


def test_many_faults_fit_into_512_characters():
    data = example(PLAN, (r'Qty v="', 'Qty w="'), ('"A01"', '"x"'), ("A14", "x" * 600))
    text = reasons(acknowledge(data, version="1.0g"))["Z12"]
    assert (len(text) <= 512, text.endswith("more")) == (True, True)


def test_a_warning_rejects_only_when_strict():
    data = example(PLAN, value("ResourceObject", "CWINDPARK17"))
    verdicts = [list(reasons(acknowledge(data, version="1.0g", strict=s))) for s in (False, True)]
    assert verdicts == [["A01"], ["A02", "Z16"]]


def test_a_version_that_is_no_longer_in_force_gets_z17_when_strict():
    data = example("activation", ('"1.1f"', '"1.1e"'))
    verdicts = [list(reasons(acknowledge(data, version="1.0g", strict=s))) for s in (False, True)]
    assert verdicts == [["A01"], ["A02", "Z17"]]


def test_a_route_outside_the_table_can_only_be_rejected_in_1_0f():
    data = example(PLAN, value("ReceiverRole", "A18"))
    verdicts = [list(reasons(acknowledge(data, version=version))) for version in ("1.0f", "1.0g")]
    assert verdicts == [["A02", "Z16"], ["A01"]]


@pytest.mark.parametrize("strict", [False, True])
def test_a_forecast_is_accepted_although_the_table_has_no_route_that_it_could_take(strict):
    data = example(PLAN, value("DocumentType", "Z12"), value("SenderRole", "A18"))
    ack = acknowledge(data, at=IN_FORCE["1.0f"], strict=strict)
    assert (reasons(ack), redispatch.validate(ack).errors) == ({"A01": None}, [])


@pytest.mark.parametrize("version", IN_FORCE)
def test_whatever_was_in_force_at_the_time_can_be_answered(version):
    own, rng = catalogue.find("acknowledgement", version), random.Random(version)
    for entry in redispatch.all_versions():
        if entry.format != own.format and not entry.days_away(
            max(own.first_day, entry.first_day)
        ) + own.days_away(max(own.first_day, entry.first_day)):
            for _ in range(8):
                ack = acknowledge(random_document(entry, rng), at=IN_FORCE[version], **PARTIES)
                assert redispatch.validate(ack).errors == [], entry


def test_a_creation_time_in_another_zone_is_not_repeated():
    of_2022 = [('"1.0d"', '"1.0a"'), ("2026-12", "2022-12"), ("13:00:00Z", "14:00:00+01:00")]
    ack = acknowledge(example("kostenblatt", *of_2022), at=IN_FORCE["1.0a"])
    assert named(ack) == ["KOSTEN-1221", "1", "Z05"]


@pytest.mark.parametrize("version", ["1.0c", "1.0f", "1.0g"])
def test_every_ack_passes_our_own_validation(version):
    sources = [example(name) for name in EXAMPLE_NAMES]
    sources += [case.document(case.failing) for case in CASES]
    newer_types = {"1.0c": (b"<Kaskade", b"<StatusRequest"), "1.0f": (b"<Kaskade",), "1.0g": ()}
    for source in sources:
        if not any(root in source for root in (b"<Acknowledgement", *newer_types[version])):
            ack = acknowledge(source, at=IN_FORCE[version], **PARTIES)
            assert redispatch.validate(ack).errors == []


@pytest.mark.parametrize("name", sorted(set(EXAMPLE_NAMES) - {"acknowledgement"}))
@pytest.mark.parametrize(
    "pack", [bytes, gzip.compress, lambda data: data.decode().encode("utf-16")]
)
def test_a_cut_off_file_gets_a_technical_ack_at_the_address_in_its_header(name, pack):
    whole = acknowledge(example(name), version="1.0g")
    ack = acknowledge(pack(example(name))[:-25], version="1.0g", file_name="in/a.xml")
    assert (named(ack), list(reasons(ack))) == (["a.xml"], ["A02", "Z12"])
    assert ack.receiver_identification == whole.receiver_identification


def test_half_an_identification_is_never_taken_for_the_whole():
    data = example("unavailability")
    cut = data[: data.index(b"WARTUNG-1221") + 7]
    assert named(acknowledge(cut, version="1.0g", file_name="in/a.xml", **PARTIES)) == ["a.xml"]


def test_addresses_behind_a_fault_are_still_read():
    data = example(PLAN, ("PLAN-1025", "P&L"))
    ack = acknowledge(data, version="1.0g", file_name="a.xml")
    assert (named(ack), ack.receiver_identification.v) == (["a.xml"], PLANT)


def test_addresses_are_never_guessed():
    with pytest.raises(redispatch.MissingAddresses) as caught:
        acknowledge(b"rubbish", version="1.0g", sender=PROVIDER)
    assert caught.value.names == ("sender_role", "receiver", "receiver_role")


def test_given_addresses_do_not_override_the_file():
    ack = acknowledge(example(PLAN), version="1.0g", receiver=Party(OPERATOR, "A18"))
    assert (ack.receiver_identification.v, ack.receiver_role.v) == (PLANT, "A27")


def test_a_file_for_someone_else_gets_z13_in_our_own_name():
    ack = acknowledge(example(PLAN), version="1.0g", own_id=OTHER_OPERATOR)
    assert (list(reasons(ack)), ack.sender_identification.v) == (["A02", "Z13"], OTHER_OPERATOR)


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        (example("acknowledgement"), {"version": "1.0g"}, "never acknowledged"),
        (example("acknowledgement")[:200], {"version": "1.0g"}, "never acknowledged"),
        (example("kaskade"), {"version": "1.0f"}, "cannot name Kaskade.*1.0g"),
        (example(PLAN), {"at": utc(2021, 1, 1)}, "no known version .* 2021-01-01"),
    ],
    ids=["ack", "cut ack", "kaskade", "too early"],
)
def test_what_cannot_be_answered_says_why(source, options, words):
    with pytest.raises(redispatch.RedispatchError, match=words):
        acknowledge(source, **options)


@pytest.mark.parametrize(
    "edit",
    [('"A14"/>', '"A14">', 1), ("<Planned(.*)</Planned", r"<!-- <!DOCTYPE x> --><Planned\1", 1)],
)
def test_neither_an_open_tag_nor_a_comment_hides_the_addresses(edit):
    ack = acknowledge(example(PLAN, edit), version="1.0g")
    assert (ack.receiver_identification.v, list(reasons(ack))) == (PLANT, ["A02", "Z12"])


def test_a_technical_ack_needs_no_code_for_the_type():
    assert named(acknowledge(example("kaskade")[:-30], version="1.0f", file_name="a")) == ["a"]


def test_an_ack_begins_with_an_xml_declaration():
    assert run("ack", "-", stdin=example(PLAN)).stdout.startswith('<?xml version="1.0" encoding=')


def test_a_code_that_our_list_lacks_never_rejects():
    of_2022 = [('"1.0d"', '"1.0a"'), ("2026-12", "2022-12"), value("ProcessType", "A99")]
    data = example("kostenblatt", *of_2022)
    assert rule_ids(data) == ["code.unlisted"]
    assert list(reasons(acknowledge(data, strict=True))) == ["A01"]


def test_our_lack_of_memory_rejects_nothing(monkeypatch):
    monkeypatch.setattr(
        "redispatch.core.validation.pipeline.read_tree", Mock(side_effect=MemoryError)
    )
    with pytest.raises(redispatch.CannotAcknowledge, match="memory"):
        acknowledge(example(PLAN), **PARTIES)


def test_a_foreign_document_is_first_called_that():
    result = run("ack", "-", stdin=b'<ScheduleMessage><SenderRole v="A08"/></ScheduleMessage>')
    assert result.stderr.startswith('Error: "ScheduleMessage" is not a Redispatch 2.0 format')
    assert (result.exit_code, "--receiver-role" in result.stderr) == (2, True)


def test_a_role_that_no_ack_can_go_to_is_named():
    with pytest.raises(redispatch.MissingAddresses, match='no role "A08" for its receiver'):
        acknowledge(example(PLAN, value("SenderRole", "A08")))


def test_a_callers_reason_rejects_with_the_code_that_the_version_has():
    own = [redispatch.Reason("Z15", "kein Vertrag für <A & B>")]
    given = [reasons(acknowledge(example(PLAN), version=v, reasons=own)) for v in ("1.0c", "1.0g")]
    assert given == [{"A02": own[0].text}, {"A02": None, "Z15": own[0].text}]


def test_z12_stands_alone_also_beside_a_callers_reason():
    ack = acknowledge(example(PLAN, value("BusinessType", "X")), reasons=[("Z13", "unknown")])
    assert list(reasons(ack)) == ["A02", "Z12"]


@pytest.mark.parametrize(
    "reason", [("A01", "fine"), ("Z12", "x"), ("Z13", " "), ("Z13", None), "Z13"]
)
def test_a_reason_that_no_ack_should_carry_is_refused(reason):
    with pytest.raises(redispatch.CannotAcknowledge, match="Z13 to Z18 with a text"):
        acknowledge(example(PLAN), reasons=[reason])
