"""What formats of a common descent spell alike."""
