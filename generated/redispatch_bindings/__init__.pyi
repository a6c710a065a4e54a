"""Dataclasses for each version of each format."""

from typing import TypeAlias

from . import acknowledgement, activation, beschaffungsanforderung, beschaffungsvorbehalt, kaskade, kostenblatt, network_constraint, planned_resource_schedule, stammdaten, status_request, unavailability

AnyDocument: TypeAlias = acknowledgement.AcknowledgementDocument | activation.ActivationDocument | beschaffungsanforderung.Beschaffungsanforderung | beschaffungsvorbehalt.Beschaffungsvorbehalt | kaskade.Kaskade | kostenblatt.Kostenblatt | network_constraint.NetworkConstraintDocument | planned_resource_schedule.PlannedResourceScheduleDocument | stammdaten.Stammdaten | status_request.StatusRequestMarketDocument | unavailability.UnavailabilityMarketDocument
