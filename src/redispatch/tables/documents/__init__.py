"""From series to the recipes of documents."""
