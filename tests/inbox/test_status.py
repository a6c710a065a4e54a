import json

import redispatch
from tests.support import example, run, utc, value

PLAN = "planned_resource_schedule"


def test_status_goes_by_the_newest_revision_and_the_latest_ack(tmp_path):
    def answered(name, data, *times):
        (tmp_path / f"{name}.xml").write_bytes(data)
        for minute, options in enumerate(times):
            at = utc(2026, 12, 20, 14, minute)
            ack = redispatch.acknowledge(tmp_path / f"{name}.xml", at=at, **options)
            (tmp_path / f"ack-{name}-{9 - minute}.xml").write_bytes(redispatch.serialize(ack))

    answered("plan-1", example(PLAN), {})
    answered("plan-2", example(PLAN, value("DocumentVersion", "2")))
    answered("costs", example("kostenblatt"), {})
    answered("master", example("stammdaten", ("50000000013", "50000000014")), {}, {"strict": True})
    answered("broken", example("kaskade", ("KASKADE", "&")), {})
    documents = json.loads(run("status", tmp_path, "--format", "json").stdout)["documents"]
    found = [
        (d["identification"], d["revision"], d["state"], [r["code"] for r in d["reasons"]])
        for d in documents
    ]
    assert found == [
        (None, None, "rejected", ["Z12"]),
        ("KOSTEN-1221", 1, "accepted", []),
        ("STAMM-1220", None, "rejected", ["Z16"]),
        ("PLAN-1025", 2, "unanswered", []),
    ]
    assert "check digit" in run("status", tmp_path).stdout


def test_a_mended_file_does_not_inherit_the_rejection_of_the_one_it_replaces(tmp_path):
    ack = redispatch.acknowledge(
        example("kostenblatt", value("Pos", "2")), at=utc(2026, 12, 20, 14)
    )
    (tmp_path / "ack.xml").write_bytes(redispatch.serialize(ack))
    mended = example("kostenblatt", value("DocumentDateTime", "2026-12-20T15:00:00Z"))
    (tmp_path / "a.xml").write_bytes(mended)
    assert [standing.state for standing in redispatch.status(tmp_path)] == ["unanswered"]
