"""Costs are undone with zeros, and their past stays."""

from redispatch.authoring.follow_ups.taking_back import zeros_from_now

WITHDRAWAL = zeros_from_now
