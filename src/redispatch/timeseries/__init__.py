"""Between values in local time and the intervals and positions of a document."""
