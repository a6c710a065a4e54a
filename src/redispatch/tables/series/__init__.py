"""From the columns of a table to series: what each is, and its times and values."""
