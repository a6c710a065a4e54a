"""Feeds mutated examples to every reader. Only reports and our own exceptions may come out.

For a long run: `python -m tests.fuzzing SECONDS [FIRST_SEED]`.
"""

import gzip
import io
import random
import re
import sys
import time
import traceback
import zipfile
from contextlib import suppress
from functools import cache

import redispatch
from redispatch.core.validation.history import compare_records
from redispatch.core.validation.pipeline import CheckOptions, load
from redispatch.core.validation.recording import read_record
from redispatch.inbox.status import standings
from redispatch.views.outline import outline
from tests.core.formats.cases import CASES
from tests.random_documents import CANDIDATES, random_document
from tests.support import OPERATOR, PROVIDER, WITH_SERIES, example
from tests.tables.sheets import AUTUMN, FIELDS, OUTAGE, table
from tests.tables.test_building import SPELLINGS

PARTIES = {
    "sender": redispatch.Party(PROVIDER, "A39"),
    "receiver": redispatch.Party(OPERATOR, "A18"),
}
ODD = [
    *CANDIDATES,
    *("", " ", "\n", "\0", "-0", "1e9", "NaN", "1,5", "1.234", "9" * 5000, "0" * 5000 + "1", "٣"),
    *("A01", "A02", "A39", "Z01", "P1", "PT900S", "PT1M", "P1M", "&#0;", "&x;", "<!--", '"', "'"),
    *("2000-01-01T00:00Z/2099-12-31T23:59Z", "2026-12-21T23:00Z/2026-12-20T23:00Z", "999999"),
    *("2099-12-31T23:59:59Z", "2000-01-01T00:00Z", "25.10.2026 02:15", "29.03.2026 02:15", "24:00"),
    *("Start", "End", "Pos", "Day", "Qty", "Format", "Reason[2]/ReasonCode", "TimeInterval", "[]"),
]


@cache
def xml_seeds():
    return [case.document(edits) for case in CASES for edits in (case.failing, case.passing)]


@cache
def table_seeds():
    shapes = [("csv", {}), ("csv", {"wide": True}), ("xlsx", {}), ("json", {})]
    seeds = [(redispatch.export(example(n), k, **o), None) for n in WITH_SERIES for k, o in shapes]
    seeds += [(redispatch.export(example("stammdaten"), "json"), None)]
    bare = [*SPELLINGS.values(), table(AUTUMN, 100), table(count=3)]
    encoded = [text if isinstance(text, bytes) else text.encode() for text in bare]
    return seeds + [(data, fields) for data in encoded for fields in (FIELDS, OUTAGE)]


def mutate(data, rng):
    if data.startswith(b"PK") and rng.random() < 0.8:
        return _mutate_sheet(data, rng)
    for _ in range(rng.choice((1, 1, 1, 2, 4))):
        data = rng.choice((_token, _token, _token, _line, _bytes))(data, rng)
    return data


def _token(data, rng):
    tokens = list(
        re.finditer(
            rb'[^<>=",;\t\r\n]*[^<>=",;\s][^<>=",;\t\r\n]*', data[: rng.choice((2000, None))]
        )
    )
    if not tokens:
        return data
    token, new = rng.choice(tokens), rng.choice((rng.choice(ODD).encode(), rng.choice(tokens)[0]))
    if rng.random() < 0.3:
        return data.replace(token[0], new) if data.count(token[0]) * len(new) < 10**6 else data
    return data[: token.start()] + new + data[token.end() :]


def _line(data, rng):
    lines = data.splitlines(keepends=True) or [b""]
    one, other = (rng.randrange(min(len(lines), rng.choice((40, 1000)))) for _ in range(2))
    lines[one : one + 1] = rng.choice(([], [lines[one]] * 2, [lines[other], lines[one]]))
    return b"".join(lines)


def _bytes(data, rng):
    at = rng.randrange(len(data) + 1)
    return data[:at] + rng.choice((b"", rng.randbytes(2) + data[at + 1 :], data[at + 20 :]))


def _mutate_sheet(data, rng):
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(content, "w") as new:
        chosen = rng.choice([name for name in old.namelist() if re.search("sheet1|Strings", name)])
        for name in old.namelist():
            new.writestr(name, mutate(old.read(name), rng) if name == chosen else old.read(name))
    return content.getvalue()


def fuzz_xml(seed):
    rng = random.Random(seed)
    original = rng.choice(xml_seeds())
    data = mutate(original, rng)
    if rng.random() < 0.15:  # the schema takes these, so they reach further
        entry = rng.choice(redispatch.all_versions())
        original, data = random_document(entry, rng), random_document(entry, rng)
    elif rng.random() < 0.1:
        data = _bytes(
            rng.choice((gzip.compress(data), data.decode("latin-1").encode("utf-16"))), rng
        )
    report = redispatch.validate(data)
    assert report.valid or report.errors[0].message
    records = [read_record(original, name="a"), read_record(data, name="b")]
    compare_records(records)
    standings(records)
    with suppress(redispatch.CannotAcknowledge):
        ack = redispatch.acknowledge(data, version=rng.choice(("1.0c", "1.0f", "1.0g")), **PARTIES)
        assert redispatch.validate(ack).valid
    if report.valid:
        assert redispatch.parse(redispatch.serialize(redispatch.parse(data))) == redispatch.parse(
            data
        )
    for use in (
        lambda: redispatch.diff(original, data),
        lambda: redispatch.forward(data, OPERATOR),
        lambda: redispatch.revise(original, data),
        lambda: list(redispatch.points(data)),
        lambda: redispatch.export(data, rng.choice(("csv", "json")), wide=rng.random() < 0.5),
        lambda: list(outline(load(data, CheckOptions(rules=False)))),
    ):
        with suppress(redispatch.RedispatchError):
            use()


def fuzz_table(seed):
    rng = random.Random(seed)
    data, fields = rng.choice(table_seeds())
    with suppress(redispatch.RedispatchError):
        documents = redispatch.build(mutate(data, rng), fields)
        assert all(redispatch.validate(document).valid for document in documents)


def long_run(seconds, first_seed):
    end, seed, seen = time.monotonic() + seconds, first_seed, set()
    while time.monotonic() < end:
        for fuzz in (fuzz_xml, fuzz_table):
            try:
                fuzz(seed)
            except Exception as error:
                frame = traceback.extract_tb(error.__traceback__)[-1]
                if (frame.filename, frame.lineno) not in seen:
                    seen.add((frame.filename, frame.lineno))
                    print(f"{fuzz.__name__}({seed}): {traceback.format_exc(limit=-3)[-900:]}")
        seed += 1
    print(f"{seed - first_seed} documents and as many tables, {len(seen)} kinds of failure")
    return bool(seen)


if __name__ == "__main__":
    sys.exit(long_run(float(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0))
