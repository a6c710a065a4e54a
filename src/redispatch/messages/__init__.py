"""What the library tells people: reports, and the wording of their messages."""
