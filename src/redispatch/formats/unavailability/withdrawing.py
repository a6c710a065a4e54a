"""An unavailability is withdrawn with docStatus A13."""

from redispatch.drafting.following.taking_back import by_status

WITHDRAWAL = by_status
