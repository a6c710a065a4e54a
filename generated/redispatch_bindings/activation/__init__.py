"""The versions of ActivationDocument."""
