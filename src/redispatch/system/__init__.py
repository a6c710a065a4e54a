"""What the library needs from the machine: safe writing, locks, gzip and optional packages."""
