"""The types of fields that hold an instant. Checkers read the stub."""

from xsdata.models.datatype import XmlDateTime

Instant = XmlDateTime
OptionalInstant = None | XmlDateTime
