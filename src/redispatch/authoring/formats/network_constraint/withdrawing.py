"""A constraint is withdrawn with DocStatus A13. Version 1.0 lacks that, and asks for zeros."""

from redispatch.authoring.follow_ups.taking_back import by_status

WITHDRAWAL = by_status
