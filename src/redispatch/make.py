"""A valid document from the parties, a day and the values: one function for each format.

A party is an MP-ID, or a `Party` where the role is not that of the usual first step. Values are
a list for the whole day, one number for all of it, a dict by start time, or a pandas Series with
an aware index. Each function returns the generated class of the version in force on the day.
The warnings that `validate` would give on it are raised as a `UserWarning`.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec

from redispatch.authoring.checking import checked
from redispatch.authoring.follow_ups.follow_up import Pending
from redispatch.authoring.formats import beschaffungsanforderung as _request
from redispatch.authoring.formats import beschaffungsvorbehalt as _reservation
from redispatch.authoring.formats import kaskade as _kaskade
from redispatch.authoring.formats import kostenblatt as _kostenblatt
from redispatch.authoring.formats import network_constraint as _constraint
from redispatch.authoring.formats import planned_resource_schedule as _plan
from redispatch.authoring.formats import stammdaten as _stammdaten
from redispatch.authoring.formats import unavailability as _unavailability
from redispatch.authoring.formats.activation import writing as _activation
from redispatch.authoring.formats.activation.writing import CallOff
from redispatch.authoring.formats.beschaffungsanforderung import Transfer
from redispatch.authoring.formats.beschaffungsvorbehalt import Reservation
from redispatch.authoring.formats.kostenblatt import Cost
from redispatch.authoring.formats.network_constraint import Sensitivity
from redispatch.authoring.formats.planned_resource_schedule import Plan
from redispatch.authoring.formats.unavailability import Outage
from redispatch.authoring.ranges import during
from redispatch.authoring.recipe import Recipe
from redispatch.authoring.several_days import advising_each_day, each_day
from redispatch.authoring.warning import warn_of_findings
from redispatch.core.objects import to_object
from redispatch_bindings.activation import narrowed_by_version as _as_activation
from redispatch_bindings.beschaffungsanforderung import narrowed_by_version as _as_request
from redispatch_bindings.beschaffungsvorbehalt import narrowed_by_version as _as_reservation
from redispatch_bindings.kaskade import narrowed_by_version as _as_kaskade
from redispatch_bindings.kostenblatt import narrowed_by_version as _as_kostenblatt
from redispatch_bindings.network_constraint import narrowed_by_version as _as_constraint
from redispatch_bindings.planned_resource_schedule import narrowed_by_version as _as_plan
from redispatch_bindings.stammdaten import narrowed_by_version as _as_stammdaten
from redispatch_bindings.unavailability import narrowed_by_version as _as_unavailability

__all__ = [
    "CallOff",
    "Cost",
    "Outage",
    "Plan",
    "Reservation",
    "Sensitivity",
    "Transfer",
    "activation",
    "beschaffungsanforderung",
    "beschaffungsvorbehalt",
    "during",
    "each_day",
    "kaskade",
    "kostenblatt",
    "network_constraint",
    "planned_resource_schedule",
    "stammdaten",
    "unavailability",
]

P = ParamSpec("P")


def _checked(draft: Callable[P, Recipe | Pending]) -> Callable[P, Any]:
    """Turns a function that gives a recipe into one that gives the valid document."""

    @wraps(draft, ("__name__", "__qualname__", "__doc__"))
    def make(*args: P.args, **kwargs: P.kwargs) -> Any:
        with advising_each_day(draft, args, kwargs):
            built = checked(draft(*args, **kwargs))
        warn_of_findings(built.report.findings)
        return to_object(built.document)

    return make


activation = _as_activation(_checked(_activation.activation))
beschaffungsanforderung = _as_request(_checked(_request.beschaffungsanforderung))
beschaffungsvorbehalt = _as_reservation(_checked(_reservation.beschaffungsvorbehalt))
kaskade = _as_kaskade(_checked(_kaskade.kaskade))
kostenblatt = _as_kostenblatt(_checked(_kostenblatt.kostenblatt))
network_constraint = _as_constraint(_checked(_constraint.network_constraint))
planned_resource_schedule = _as_plan(_checked(_plan.planned_resource_schedule))
stammdaten = _as_stammdaten(_checked(_stammdaten.stammdaten))
unavailability = _as_unavailability(_checked(_unavailability.unavailability))
