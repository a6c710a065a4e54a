"""Dataclasses for each version of each format."""
