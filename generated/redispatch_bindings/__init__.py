"""Dataclasses for each version of each format."""


def __getattr__(name):
    if name != "AnyDocument":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import acknowledgement, activation, beschaffungsanforderung, beschaffungsvorbehalt, kaskade, kostenblatt, network_constraint, planned_resource_schedule, stammdaten, status_request, unavailability

    return acknowledgement.AcknowledgementDocument | activation.ActivationDocument | beschaffungsanforderung.Beschaffungsanforderung | beschaffungsvorbehalt.Beschaffungsvorbehalt | kaskade.Kaskade | kostenblatt.Kostenblatt | network_constraint.NetworkConstraintDocument | planned_resource_schedule.PlannedResourceScheduleDocument | stammdaten.Stammdaten | status_request.StatusRequestMarketDocument | unavailability.UnavailabilityMarketDocument
