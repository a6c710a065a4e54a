"""The versions of Unavailability_MarketDocument."""
