"""What master data say of each resource, and when.

A Stammdaten document is read into announcements (`announcement`). Those of one object make its
life (`life`), and the `register` of all lives tells what a resource is at any time.
"""
