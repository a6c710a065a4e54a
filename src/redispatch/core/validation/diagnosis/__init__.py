"""Says, in the domain's words, everything that the schema refuses in a document."""
