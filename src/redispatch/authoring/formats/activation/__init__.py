"""How people write this format."""
