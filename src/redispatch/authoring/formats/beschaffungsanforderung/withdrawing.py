"""A request is undone with zeros."""

from redispatch.authoring.follow_ups.taking_back import zeros_throughout

WITHDRAWAL = zeros_throughout
