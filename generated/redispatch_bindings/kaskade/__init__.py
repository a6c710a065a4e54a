"""The versions of Kaskade."""
