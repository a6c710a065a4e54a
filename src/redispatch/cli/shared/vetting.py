"""The options `--master-data` and `--ignore` of the commands that write documents."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from redispatch.authoring.vetting import Vetting
from redispatch.cli.shared import options
from redispatch.cli.shared.master_data import (
    load_master_data,
    master_data_files,
    master_data_option,
)
from redispatch.cli.shared.output import Output
from redispatch.cli.shared.project_settings import project_settings

F = TypeVar("F", bound=Callable[..., Any])


def vetting_options(command: F) -> F:
    """Add both options. The command hands its parameters to `load_vetting`."""
    return master_data_option(options.ignore(command))


def load_vetting(given: Mapping[str, Any], output: Output) -> Vetting:
    """What the options and the project's settings ask for. The output spares the master data."""
    set_for_project = project_settings(only="ignore").get("ignore", ())
    ignore = options.rule_ids([*given["ignore"], *set_for_project])
    master_data = load_master_data(given["master_data"], given["max_size"])
    output.protect(master_data_files(given["master_data"]))
    return Vetting(master_data, ignore)
