"""What `build` says that it understood."""
