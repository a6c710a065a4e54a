"""Of many files, the documents and the values that count."""
