"""The view of a tree through a format's layout, by which all other code reads and edits."""
