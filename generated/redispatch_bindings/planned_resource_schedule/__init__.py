"""The versions of PlannedResourceScheduleDocument."""
