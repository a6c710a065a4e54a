"""What each column of a table is: times, values, a field, or something to pass over."""
