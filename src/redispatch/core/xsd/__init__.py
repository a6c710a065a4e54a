"""XSD files as data: reading, compiling, looking into and comparing them."""
