"""The type of an instant."""

from xsdata.models.datatype import XmlDateTime

Instant = XmlDateTime
