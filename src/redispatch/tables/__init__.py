"""Documents as CSV, Excel and JSON, and back."""
