"""What headings, titles and cell formats mean."""
