"""What a heading or a title says: its words, its unit, and the field that it names."""
