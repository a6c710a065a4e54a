"""How people write each format."""
