"""Builds the bindings in a scratch folder, then installs them or compares them."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from codegen.bundle_schema import bundle_schema
from codegen.read_catalogue import CatalogueError, read_catalogue
from codegen.run_xsdata import run_xsdata
from codegen.write_package import write_package
from redispatch.errors import UnusableSchema

SCHEMAS = Path("schemas")
GENERATED = Path("generated")
PACKAGE = "redispatch_bindings"


def build(target: Path) -> None:
    entries = read_catalogue(SCHEMAS)
    write_package(entries, target / PACKAGE)
    latest: dict[str, bytes] = {}
    for entry in entries:
        xsd = target / PACKAGE / f"{entry.stem}.xsd"
        latest[entry.format] = bundle_schema(entry.schema, latest.get(entry.format))
        xsd.write_bytes(latest[entry.format])
        xsd.with_suffix(".py").write_bytes(run_xsdata(xsd, f"{entry.format} {entry.version}"))


def contents(folder: Path) -> dict[Path, bytes]:
    files = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder): path.read_bytes() for path in files if path.is_file()}


def check(fresh: Path) -> int:
    wanted, found = contents(fresh), contents(GENERATED)
    drifted = sorted(path for path in wanted | found if wanted.get(path) != found.get(path))
    for path in drifted:
        print(f"{GENERATED / path} does not match schemas/; run ./codegen.sh", file=sys.stderr)
    return 1 if drifted else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="codegen.sh", description="Rebuild generated/.")
    parser.add_argument("--check", action="store_true", help="change nothing; fail on drift")
    only_check = parser.parse_args().check
    with tempfile.TemporaryDirectory() as scratch:
        fresh = Path(scratch) / "generated"
        try:
            build(fresh)
        except (CatalogueError, UnusableSchema, OSError) as error:
            print(f"codegen.sh: {error}", file=sys.stderr)
            return 2
        if only_check:
            return check(fresh)
        shutil.rmtree(GENERATED, ignore_errors=True)
        shutil.copytree(fresh, GENERATED)
    return 0


if __name__ == "__main__":
    sys.exit(main())
