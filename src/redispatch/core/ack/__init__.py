"""Answers a file with an AcknowledgementDocument (ACK), which accepts or rejects it.

`writing` puts the ACK together, with its parties from `addresses` and its codes from `reasons`.
"""
