"""`build` and `export`."""

import io
import random
import sys
import tomllib
from datetime import date, datetime, timedelta
from functools import partial

import openpyxl
import xlsxwriter
from python_calamine import CalamineWorkbook

import redispatch
from redispatch.core.rules import check_digits
from tests.benchmarks.documents import planning_document
from tests.benchmarks.measuring import benchmark, median_pair, peak_mebibytes, report
from tests.support import EXAMPLES

MONDAY = date(2026, 12, 21)
FIELDS = EXAMPLES / "tables" / "plan.toml"


def sheet(resources, days=1):
    """As people keep it: a row for each quarter hour, and a column for each resource."""
    rng = random.Random(0)
    codes = [f"C{number:09}" for number in range(resources)]
    lines = [";".join(["Zeit", *(code + check_digits.bdew(code) for code in codes)])]
    for number in range(96 * days):
        start = datetime.combine(MONDAY, datetime.min.time()) + number * timedelta(minutes=15)
        values = (f"{rng.uniform(0, 500):.3f}".replace(".", ",") for _ in codes)
        lines.append(";".join([f"{start:%d.%m.%Y %H:%M}", *values]))
    return "\n".join(lines).encode()


def fields():
    given = tomllib.loads(FIELDS.read_text("utf-8"))
    return {name: value for name, value in given.items() if name != "ResourceObject"}


def described(resources, **keys):
    """The fields, with a description that names the times and each column of `sheet`."""
    codes = sheet(resources, days=0).decode().split(";")[1:]
    series = [{"column": code, "unit": "MW", **keys} for code in codes]
    table = {"header": 1, "start": "Zeit", "time_format": "%d.%m.%Y %H:%M", "series": series}
    return fields() | {"table": table}


def bare_cells(data):
    """The floor for `build`: the library that reads the values, and nothing else."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return sum(map(len, book.get_sheet_by_index(0).iter_rows()))


def jobs(count):
    data = planning_document(count)
    long, wide = (redispatch.export(data, wide=wide) for wide in (False, True))
    long_book, wide_book = (redispatch.export(data, "xlsx", wide=wide) for wide in (False, True))
    return {
        "build, a column for each resource": partial(redispatch.build, sheet(count), fields()),
        "build, described": partial(redispatch.build, sheet(count), described(count)),
        "build, described with take": partial(
            redispatch.build, sheet(count), described(count, take="positive")
        ),
        "build, exported long": partial(redispatch.build, long),
        "build, exported wide": partial(redispatch.build, wide),
        "build, long .xlsx": partial(redispatch.build, long_book),
        "calamine alone, long .xlsx": partial(bare_cells, long_book),
        "build, wide .xlsx": partial(redispatch.build, wide_book),
        "export": partial(redispatch.export, data),
        "export --wide": partial(redispatch.export, data, wide=True),
    }


@benchmark
def tables_against_objects(_folder):
    data = planning_document(300)
    for name, work in jobs(300).items():
        ours, plain = median_pair(5, work, lambda: redispatch.serialize(redispatch.parse(data)))
        report(f"{name} / parse, serialize", ours, plain, "at most 4")


@benchmark
def tables_scaling(_folder):
    small = jobs(125)
    for name, work in jobs(500).items():
        report(f"{name}, 500 / 125", *median_pair(3, work, small[name]), "linear is 4")


@benchmark
def tables_memory(folder):
    if sys.platform != "linux":
        return
    (folder / "week.csv").write_bytes(sheet(500, days=7))
    given = [f"--set={name}={value}" for name, value in fields().items()]
    series = (
        f'[[table.series]]\ncolumn = "{keys["column"]}"\ntake = "positive"\n'
        for keys in described(500)["table"]["series"]
    )
    (folder / "week.toml").write_text("".join(series))
    for arguments in (
        ["build", "week.csv", "--fields", "week.toml", "-o", "described/", *given],
        ["build", "week.csv", "-o", "week/", *given],
        ["export", "week", "-o", "long.csv"],
        ["export", "week", "-o", "wide.csv", "--wide"],
        ["export", "week", "-o", "week.json"],
        ["export", "week", "-o", "long.xlsx"],
        ["export", "week", "-o", "wide.xlsx", "--wide"],
        ["build", "week.json", "-o", "json/"],
        ["build", "wide.xlsx", "-o", "wide-xlsx/"],
        ["build", "long.xlsx", "-o", "long-xlsx/", "--max-size=320"],
        ["build", "long.csv", "-o", "long/"],
        ["build", "wide.csv", "-o", "wide/"],
    ):
        code = "import os; from redispatch.cli import main; os.chdir(sys.argv[1]); "
        peak = peak_mebibytes(code + f"assert not main({arguments}, standalone_mode=False)", folder)
        report(f"week of 500: {' '.join(arguments[:4])}", peak, 500, "at most 1", "MiB")
    code = "import python_calamine as c; c.load_workbook(sys.argv[1]).get_sheet_by_index(0)"
    peak = peak_mebibytes(code, folder / "long.xlsx")
    report("week of 500: calamine alone, long.xlsx", peak, 500, "the floor", "MiB")


@benchmark
def against_xlsxwriter(_folder):
    week = [redispatch.serialize(day) for day in redispatch.build(sheet(50, days=7), fields())]
    for wide in (False, True):
        export = partial(redispatch.export, week, "xlsx", wide=wide)
        rows = list(openpyxl.load_workbook(io.BytesIO(export()), read_only=True).active.values)
        ours, bare = median_pair(3, export, partial(bare_workbook, rows))
        report(f"week of 50 as .xlsx{', wide' * wide} / XlsxWriter", ours, bare, "at most 2")


def bare_workbook(rows):
    options = {"constant_memory": True, "default_date_format": "yyyy-mm-dd hh:mm"}
    with xlsxwriter.Workbook(io.BytesIO(), options) as book:
        table = book.add_worksheet()
        for number, row in enumerate(rows):
            table.write_row(number, 0, row)
