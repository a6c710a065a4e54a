"""The versions of Beschaffungsanforderung."""
