"""The versions of Beschaffungsvorbehalt."""
