"""The StatusRequest_MarketDocument has no rule of its own."""

from redispatch.rules import header, identifiers

RULES = (
    header.version_in_force,
    header.acknowledged_route,
    *identifiers.PARTNERS,
    identifiers.listed_partner,
)
