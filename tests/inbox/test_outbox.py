import gzip
import os
import shutil
import subprocess
import time

import redispatch
from redispatch import AckSettings, acknowledge_folder
from tests.inbox.folders import arrive, sheet, verdicts
from tests.support import COMMAND, OTHER_OPERATOR, ROOT, example, run, value

SETTINGS = AckSettings(version="1.0g")


def outcomes(inbox, outbox):
    return {
        os.path.basename(h.path): h.outcome for h in acknowledge_folder(inbox, outbox, SETTINGS)
    }


def test_a_mixed_folder_is_answered_and_summed_up(inbox, outbox):
    arrive(inbox / "good.XML.GZ", gzip.compress(sheet("A")))
    arrive(inbox / "bad.xml", sheet("B", value("Pos", "2")))
    arrive(inbox / "ack.xml", example("acknowledgement"))
    arrive(inbox / "rubbish.xml", b"rubbish", 200)
    arrive(inbox / "upload.part", sheet("D"))
    arrive(inbox / "fresh.xml", sheet("C"), 0)
    before = {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in inbox.iterdir()}
    result = run("ack", inbox, "-o", outbox, "--ack-version", "1.0g", "--delay", "60")
    assert verdicts(outbox) == {"good_ACK.xml": ["A01"], "bad_ACK.xml": ["A02", "Z18"]}
    assert result.stdout.splitlines()[-1] == (
        "6 files: 1 accepted, 1 rejected, 1 skipped as ACK, 1 still arriving, "
        "1 not named .xml or .gz, 1 not answered"
    )
    assert (result.exit_code, "rubbish.xml" in result.stderr) == (2, True)
    assert {
        path: (path.read_bytes(), path.stat().st_mtime_ns) for path in inbox.iterdir()
    } == before


def test_an_ack_that_was_moved_to_a_subfolder_still_counts(inbox, outbox):
    arrive(inbox / "a.xml", sheet("A"))
    assert outcomes(inbox, outbox) == {"a.xml": "accepted"}
    os.renames(outbox / "a_ACK.xml", outbox / "sent" / "a_ACK.xml")
    assert outcomes(inbox, outbox) == {"a.xml": "answered before"}


def test_files_whose_acks_would_share_a_name_each_get_one(inbox, outbox):
    arrive(inbox / "a.xml", sheet("A"))
    arrive(inbox / "a.xml.gz", gzip.compress(sheet("B")))
    outcomes(inbox, outbox)
    arrive(inbox / "a.xml", sheet("C"))
    assert outcomes(inbox, outbox) == {"a.xml": "accepted", "a.xml.gz": "answered before"}
    answered = [redispatch.parse(p).receiving_document_identification.v for p in outbox.iterdir()]
    assert sorted(answered) == ["A", "B", "C"]


def test_a_reused_identification_gets_z14_even_after_the_first_file_has_gone(inbox, outbox):
    arrive(inbox / "first.xml", sheet("A"))
    outcomes(inbox, outbox)
    (inbox / "first.xml").unlink()
    arrive(inbox / "other.xml", sheet("A", value("Qty", "1")), 500)
    arrive(inbox / "copy.xml", sheet("A", value("Qty", "85.5")).decode().encode("utf-16"))
    arrive(inbox / "revision.xml", sheet("A", value("DocumentVersion", "2"), value("Qty", "1")))
    outcomes(inbox, outbox)
    assert verdicts(outbox) == {
        "first_ACK.xml": ["A01"],
        "other_ACK.xml": ["A02", "Z14"],
        "copy_ACK.xml": ["A01"],
        "revision_ACK.xml": ["A01"],
    }
    states = {os.path.basename(s.path): s.state for s in redispatch.status([inbox, outbox])}
    assert states == {"revision.xml": "accepted"}


def test_an_outbox_from_an_earlier_release_is_still_the_record(inbox, outbox):
    stored = ROOT / "tests/inbox/stored"
    shutil.copytree(stored / "outbox-v1", outbox)
    data = (stored / "inbox/kostenblatt.xml").read_bytes()
    for name, content in (
        ("kostenblatt", data),
        ("copy", data),
        ("other", data.replace(b"85.50", b"1")),
    ):
        arrive(inbox / f"{name}.xml", content)
    expected = {
        "kostenblatt.xml": "answered before",
        "copy.xml": "accepted",
        "other.xml": "rejected",
    }
    assert outcomes(inbox, outbox) == expected


def test_a_file_for_someone_else_gets_z13(inbox, outbox):
    arrive(inbox / "a.xml", sheet("A"))
    assert run("ack", inbox, "-o", outbox, "--as", OTHER_OPERATOR).exit_code == 1
    assert verdicts(outbox) == {"a_ACK.xml": ["A02", "Z13"]}


def test_content_does_not_steer_the_path_and_an_inner_outbox_is_no_input(inbox):
    arrive(inbox / "a.xml", sheet("../../elsewhere"))
    for _ in range(2):
        assert list(outcomes(inbox, inbox / "out")) == ["a.xml"]
    written = {path.relative_to(inbox.parent).as_posix() for path in inbox.parent.rglob("*.xml")}
    assert written == {"in/a.xml", "in/out/a_ACK.xml"}


def start(inbox, outbox):
    command = [COMMAND, "ack", inbox, "-o", outbox, "--ack-version", "1.0g"]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def fill(inbox):
    """Each identification twice; returns the right verdicts."""
    for number in range(200):
        data = sheet(f"DOC-{number // 2}", value("Qty", str(number)))
        arrive(inbox / f"{number}.xml", data, 1000 - number)
    return {f"{n}_ACK.xml": ["A02", "Z14"] if n % 2 else ["A01"] for n in range(200)}


def test_three_runs_at_once_answer_each_file_once(inbox, outbox):
    expected = fill(inbox)
    processes = [start(inbox, outbox) for _ in range(3)]
    written = sum(process.communicate()[0].count(" -> ") for process in processes)
    assert (written, verdicts(outbox)) == (200, expected)


def test_a_killed_run_leaves_whole_acks_and_the_next_one_finishes(inbox, outbox):
    expected = fill(inbox)
    for at_least in (1, 30, 70, 110):
        with start(inbox, outbox) as process:
            while process.poll() is None and len(list(outbox.glob("*.xml"))) < at_least:
                time.sleep(0.001)
            process.kill()
        assert all(redispatch.validate(path).valid for path in outbox.glob("*.xml"))
    start(inbox, outbox).communicate()
    assert verdicts(outbox) == expected


def test_moving_acks_and_inputs_to_subfolders_causes_no_second_answer(inbox, outbox):
    (outbox / "sent").mkdir(parents=True)
    for content in ("A", "B"):
        arrive(inbox / "a.xml", sheet(content))
        outcomes(inbox, outbox)
        os.renames(inbox / "a.xml", inbox / content / "a.xml")
        for path in outbox.glob("*.xml"):
            path.replace(outbox / "sent" / path.name)
    assert [h.outcome for h in acknowledge_folder(inbox, outbox, SETTINGS)] == [
        "answered before"
    ] * 2


def test_overlapping_runs_beside_a_transport_answer_each_file_once(inbox, outbox):
    expected = fill(inbox)
    (outbox / "sent").mkdir(parents=True)
    processes = [start(inbox, outbox) for _ in range(3)]
    while any(process.poll() is None for process in processes):
        for path in outbox.glob("*.xml"):
            path.replace(outbox / "sent" / path.name)
        time.sleep(0.01)
    written = sum(process.communicate()[0].count(" -> ") for process in processes)
    assert (written, {path.name for path in outbox.rglob("*.xml")}) == (200, expected.keys())
