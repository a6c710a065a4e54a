"""Where a sheet has its titles, its header and its rows of values."""
