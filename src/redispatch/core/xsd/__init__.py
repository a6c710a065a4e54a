"""The schemas as data: which format versions there are, and what each XSD declares."""
