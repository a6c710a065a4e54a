"""From a caller's values in local time to what a document is to hold."""
