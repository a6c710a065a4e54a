"""The versions of NetworkConstraintDocument."""
