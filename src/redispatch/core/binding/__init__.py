"""The fast way between XML and the generated classes, driven by those classes alone."""
