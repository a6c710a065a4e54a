"""How people write each format: its function in `make`, its words, its form and its withdrawal."""

from functools import cache

from redispatch.authoring.formats.format import Authoring


@cache
def authoring_of(format_name: str) -> Authoring:
    """A format's declaration. It is imported late, so that a run loads only its own formats."""
    match format_name:
        case "ActivationDocument":
            from redispatch.authoring.formats.activation import AUTHORING
        case "Beschaffungsanforderung":
            from redispatch.authoring.formats.beschaffungsanforderung import AUTHORING
        case "Beschaffungsvorbehalt":
            from redispatch.authoring.formats.beschaffungsvorbehalt import AUTHORING
        case "Kaskade":
            from redispatch.authoring.formats.kaskade import AUTHORING
        case "Kostenblatt":
            from redispatch.authoring.formats.kostenblatt import AUTHORING
        case "NetworkConstraintDocument":
            from redispatch.authoring.formats.network_constraint import AUTHORING
        case "PlannedResourceScheduleDocument":
            from redispatch.authoring.formats.planned_resource_schedule import AUTHORING
        case "Stammdaten":
            from redispatch.authoring.formats.stammdaten import AUTHORING
        case "Unavailability_MarketDocument":
            from redispatch.authoring.formats.unavailability import AUTHORING
        case _:
            return Authoring()
    return AUTHORING
