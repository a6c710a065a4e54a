"""A run may zip its ACKs, and each file still gets one, whatever earlier runs did."""

import gzip
import os

import pytest

import redispatch
from tests.inbox.folders import arrive, by_name, codes, sheet, transport, verdicts
from tests.support import run


@pytest.fixture(params=["outbox", "ledger"])
def answer(request, inbox, outbox, ledger):
    memory = ["--ledger", ledger] if request.param == "ledger" else []
    return lambda *options: run("ack", inbox, "-o", outbox, *memory, *options)


@pytest.mark.parametrize(
    ("first", "second", "names"),
    [
        ([], ["--gzip"], {"a_ACK.xml", "a_ACK_2.xml.gz"}),
        (["--gzip"], [], {"a_ACK.xml.gz", "a_ACK_2.xml"}),
        (["--gzip"], ["--gzip"], {"a_ACK.xml.gz", "a_ACK_2.xml.gz"}),
    ],
)
def test_each_file_gets_one_ack_with_a_name_of_its_own(answer, inbox, outbox, first, second, names):
    arrive(inbox / "a.xml", sheet("A"))
    answer(*first)
    assert answer(*second).stdout == "1 file: 1 answered before\n"
    arrive(inbox / "a.xml", sheet("B"))
    answer(*second)
    assert verdicts(outbox) == {name: ["A01"] for name in names}
    for name, data in transport(outbox):
        assert data.startswith(b"\x1f\x8b") == name.endswith(".gz")


def test_a_ledger_takes_zipped_acks_over_and_repeats_their_bytes(inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"))
    redispatch.acknowledge_folder(inbox, outbox, gzip=True)
    handled = redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
    assert by_name(handled) == {"a.xml": "answered before"}
    sent = transport(outbox)
    for name in ("a.xml", "a_ACK.xml.gz"):
        redispatch.acknowledge_again(name, outbox, ledger)
    assert transport(outbox) == sent


def test_a_plain_ack_can_be_repeated_zipped(inbox, outbox, ledger):
    arrive(inbox / "a.xml", sheet("A"))
    redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
    [(_, plain)] = transport(outbox)
    run("ack", "--again", "a.xml", "-o", outbox, "--ledger", ledger, "--gzip")
    assert gzip.decompress((outbox / "a_ACK.xml.gz").read_bytes()) == plain


def test_an_ack_that_was_staged_zipped_is_delivered_so(inbox, outbox, ledger, monkeypatch):
    arrive(inbox / "a.xml", sheet("A"))
    with monkeypatch.context() as patch:
        patch.setattr(os, "rename", lambda *_: os.stat(outbox / "refused"))
        redispatch.acknowledge_folder(inbox, outbox, ledger=ledger, gzip=True)
    (outbox / "a_ACK.xml.gz").write_bytes(b"another file")
    redispatch.acknowledge_folder(inbox, outbox, ledger=ledger)
    [other, (name, data)] = transport(outbox)
    assert other == ("a_ACK.xml.gz", b"another file")
    assert (name, codes(gzip.decompress(data))) == ("a_ACK_2.xml.gz", ["A01"])
