"""From documents to CSV, Excel and JSON; and JSON back, which needs no reading of tables."""
