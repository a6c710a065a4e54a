"""What the library needs from the machine: folders, safe writing, optional packages."""
