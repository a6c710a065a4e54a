"""Writes what surrounds the modules: packages, the catalogue and the ACK's tables."""

import json
from pathlib import Path

from codegen import take_datetimes
from codegen.read_catalogue import Entry
from codegen.write_unions import union_files


def write_package(entries: list[Entry], folder: Path) -> None:
    for name, text in {"py.typed": "", **union_files(entries), **take_datetimes.FILES}.items():
        _write(folder / name, text)
    _write_json(folder / "catalogue.json", [_row(entry) for entry in entries])
    for entry in entries:
        if entry.steps:
            _write_json(folder / f"{entry.stem}.json", entry.steps)


def _row(entry: Entry) -> dict[str, object]:
    return {
        "format": entry.format,
        "version": entry.version,
        "from": entry.first_day.isoformat(),
        "until": entry.last_day.isoformat() if entry.last_day else None,
        "stem": entry.stem,
        "steps": bool(entry.steps),
    }


def _write_json(path: Path, data: object) -> None:
    _write(path, json.dumps(data, indent=1, ensure_ascii=False) + "\n")


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())
