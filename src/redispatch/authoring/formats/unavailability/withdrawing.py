"""An unavailability is withdrawn with docStatus A13."""

from redispatch.authoring.follow_ups.taking_back import by_status

WITHDRAWAL = by_status
