from typing import Any, TypeAlias

from xsdata.models.datatype import XmlDateTime

Instant: TypeAlias = XmlDateTime | Any
