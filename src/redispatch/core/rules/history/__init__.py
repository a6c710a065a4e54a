"""Rules that compare a document with its earlier revisions and with the one that it answers."""
