"""libxml2's schema validator, made safe for threads."""

import threading

from lxml import etree

from redispatch.core.xsd.loading import parse_xsd

# libxml2 sets up shared tables while it compiles, without a lock of its own.
_COMPILING = threading.Lock()


class Validator:
    """An `etree.XMLSchema` has one error log, so each thread compiles its own on first use."""

    def __init__(self, xsd: bytes) -> None:
        self._xsd = xsd
        self._local = threading.local()

    @property
    def compiled(self) -> etree.XMLSchema:
        compiled: etree.XMLSchema | None = getattr(self._local, "compiled", None)
        if compiled is None:
            with _COMPILING:
                compiled = self._local.compiled = etree.XMLSchema(parse_xsd(self._xsd))
        return compiled

    def errors(self, element: etree._Element) -> list[etree._LogEntry]:
        compiled = self.compiled
        return [] if compiled.validate(element) else list(compiled.error_log)
