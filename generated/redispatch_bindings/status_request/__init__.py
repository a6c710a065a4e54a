"""The versions of StatusRequest_MarketDocument."""
