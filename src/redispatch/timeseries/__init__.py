"""The time arithmetic that formats share: delivery days, and values over time."""
