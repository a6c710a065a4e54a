"""From a tree to a report: format and version, then the XSD, then the rules."""
