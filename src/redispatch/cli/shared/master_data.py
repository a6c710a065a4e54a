"""The option `--master-data`, which takes Stammdaten files, folders of them and workbooks.

The commands that write documents have it together with `--ignore`.
"""

import io
import os
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

import click

from redispatch.cli.shared import console, options
from redispatch.cli.shared.project_settings import project_settings
from redispatch.core.folders import expand
from redispatch.core.language import tr
from redispatch.core.reading.sources import MAX_SIZE, Source
from redispatch.errors import CannotBuild, InvalidDocument, RedispatchError, UnusableMasterData

if TYPE_CHECKING:
    from redispatch.authoring.vetting import Vetting
    from redispatch.cli.shared.output import Output
    from redispatch.core.validation.master_data import MasterData

F = TypeVar("F", bound=Callable[..., Any])

_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")


def _typed_or_set(
    context: click.Context, _option: click.Parameter, paths: tuple[str, ...]
) -> tuple[str, ...]:
    """The paths that were typed, else those of the project. An empty path stands for none."""
    if not paths and context.default_map is None:
        paths = tuple(project_settings(only="master-data").get("master_data", ()))
    return tuple(path for path in paths if path)


# The command gets the paths as `master_data`, and hands them to `load_master_data`.
master_data_option = click.option(
    "--master-data",
    multiple=True,
    type=options.PATH_TO_READ,
    metavar="PATH",
    callback=_typed_or_set,
    help="Hold documents against these Stammdaten: a file, a folder or a workbook. Repeatable.",
)


def load_master_data(paths: Sequence[str], max_size: int = MAX_SIZE) -> "MasterData | None":
    """The master data at these paths; None if there are no paths."""
    if not paths:
        return None
    from redispatch.core.validation.master_data import MasterData

    sources: list[Source] = []
    for path in paths:
        if path.lower().endswith(_WORKBOOK_SUFFIXES) and os.path.isfile(path):
            sources += _documents_of_workbook(path, max_size)
        else:
            sources.append(path)
    return MasterData.load(*sources, max_size=max_size)


def master_data_files(paths: Sequence[str]) -> list[str]:
    """The files at these paths, over which a command must not write."""
    return expand(paths, may_be_empty=True)


def vetting_options(command: F) -> F:
    """Add `--master-data` and `--ignore`. The command hands its parameters to `load_vetting`."""
    return master_data_option(options.ignore(command))


def load_vetting(given: Mapping[str, Any], output: "Output") -> "Vetting":
    """What the options and the project's settings ask for. The output spares the master data."""
    from redispatch.authoring.vetting import Vetting

    ignore = options.rule_ids([*given["ignore"], *_ignored_by_project()])
    master_data = load_master_data(given["master_data"], given["max_size"])
    output.protect(master_data_files(given["master_data"]))
    return Vetting(master_data, ignore)


def _ignored_by_project() -> Collection[str]:
    """The project's `ignore`. A fault in it stops no writing, since without it more is checked."""
    try:
        return options.rule_ids(project_settings(only="ignore").get("ignore", ()))
    except (RedispatchError, click.UsageError) as error:
        console.complain(console.describe(error))
        return ()


def _documents_of_workbook(path: str, max_size: int) -> list[Source]:
    from redispatch.tables.building import build_all
    from redispatch.tables.settings import TableOptions

    try:
        documents = build_all(path, TableOptions([], max_size=max_size))
    except (CannotBuild, InvalidDocument) as error:
        raise UnusableMasterData(
            tr("cannot read the master data {path}: {cause}", path=path, cause=error)
        ) from None
    files: list[Source] = []
    for built in documents:
        file = io.BytesIO(built.data)
        file.name = path  # so that messages name the workbook
        files.append(file)
    return files
