"""Where each format keeps what, and the one view through which all other code reads and edits."""
