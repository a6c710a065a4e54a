"""The versions of Kostenblatt."""
