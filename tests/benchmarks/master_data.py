"""Master data of 5,000 resources: loading them, and holding documents against them."""

import redispatch
from tests.benchmarks.documents import master_data, planning_document
from tests.benchmarks.measuring import benchmark, median_pair, report
from tests.support import edited


def stammdaten():
    """They cover the day and the values of `planning_document`."""
    text = master_data(5000).decode()
    return edited(
        text,
        ("(?<=<Gueltig_ab>)[^<]*", "2026-11-30T23:00:00Z"),
        (r'(?<=<Nettonennleistung_Prod Einheit="MAW">)[^<]*', "500"),
    ).encode()


@benchmark
def against_master_data(_folder):
    data = stammdaten()
    load, check = median_pair(
        7, lambda: redispatch.MasterData.load(data), lambda: redispatch.validate(data)
    )
    report("load / validate, 5,000 resources", load, check, "at most 1.5")

    loaded = redispatch.MasterData.load(data)
    for series_count, rounds in ((1, 301), (10, 101), (1000, 11)):
        plan = planning_document(series_count)
        assert redispatch.validate(plan, master_data=loaded).findings == []
        held, alone = median_pair(
            rounds,
            lambda plan=plan: redispatch.validate(plan, master_data=loaded),
            lambda plan=plan: redispatch.validate(plan),
        )
        name = f"with / without master data, {series_count} series"
        report(name, held * 1000, alone * 1000, "at most 1.2", "ms")
