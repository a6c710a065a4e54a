"""The ledger: one SQLite file that remembers what came in and how it was answered."""
