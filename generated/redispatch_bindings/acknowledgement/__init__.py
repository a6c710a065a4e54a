"""The versions of AcknowledgementDocument."""
