"""A plan is undone with zeros, and its past stays. A setpoint becomes 999, since 0 would be one."""

from redispatch.authoring.follow_ups.taking_back import zeros_from_now

WITHDRAWAL = zeros_from_now
