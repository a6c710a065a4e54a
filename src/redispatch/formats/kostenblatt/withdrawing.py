"""Costs are undone with zeros, and their past stays."""

from redispatch.drafting.following.taking_back import zeros_from_now

WITHDRAWAL = zeros_from_now
