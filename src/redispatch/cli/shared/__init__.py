"""What several commands share: options, input and output."""
