"""Drafts a document from an earlier one: its revision, its withdrawal or its answer."""
