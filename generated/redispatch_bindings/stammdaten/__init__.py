"""The versions of Stammdaten."""
