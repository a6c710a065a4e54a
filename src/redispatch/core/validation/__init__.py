"""From a file to a report: its format and version, then the XSD, then the rules.

`pipeline` checks one file, and is the place to start reading. `history` holds several files
against each other.
"""
