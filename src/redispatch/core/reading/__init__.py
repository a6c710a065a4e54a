"""From a path, bytes or a file to an lxml tree, without fetching or expanding anything."""
