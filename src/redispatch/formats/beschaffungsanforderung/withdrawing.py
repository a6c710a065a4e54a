"""A request is undone with zeros."""

from redispatch.drafting.following.taking_back import zeros_throughout

WITHDRAWAL = zeros_throughout
