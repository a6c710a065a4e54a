"""Answers a file with an AcknowledgementDocument."""
