"""From the columns of times to the instants at which each row begins and ends."""
