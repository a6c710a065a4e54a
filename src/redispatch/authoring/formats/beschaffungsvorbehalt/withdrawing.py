"""A reservation is undone with "zero values", which can only mean A21 (no reservation)."""

from redispatch.authoring.follow_ups.taking_back import zeros_throughout

WITHDRAWAL = zeros_throughout
