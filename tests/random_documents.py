"""Random documents that a version's schema takes. They need not keep the rules."""

import random
from functools import cache

from redispatch.core.document import editing
from redispatch.core.formats import layout_of

CANDIDATES = [
    *("1", "2", "6", "100", "999", "0", "-7", "0.125", "12.50", "99.000", "-3.25", "123456.789"),
    *("2026-06-01T10:00:00Z", "2028-02-29T23:59:59Z", "2026-06-01T10:00Z", "2026-06-01"),
    *("22:00:00Z", "2026-05-31T22:00Z/2026-06-01T22:00Z", "9999000001012", "50000000013"),
    *("ACLUSTER019", "BGRUPPE0019", "CWINDPARK16", "DWINDRAD014", "11XBEISPIEL-EIN9"),
    *("SEE900000000001", "DE" + "0" * 31, "E11" + "0" * 30, "WIND_1", "X99", "PT1H"),
    *("Größe ≤ 5 €", "<a href='x'>&amp;\"", "=1+1", "]]>", "𝄞"),
]


@cache
def _choices(value_type):
    if value_type.fixed:
        return [value_type.fixed]
    if value_type.codes:
        return [*value_type.codes, *(_choices(value_type.unlisted) if value_type.is_open else ())]
    return [text for text in CANDIDATES if value_type.accepts(text)]


def seeded(entry):
    """Sources of chance for a version: many for the newest of a format, and a few for the rest."""
    return map(random.Random, range(5 if entry.last_day else 25))


def random_document(entry, rng):
    document = editing.new_document(entry, layout_of(entry.format))
    _fill(document.root, rng)
    return editing.to_bytes(document)


def _fill(node, rng):
    declaration = node.declaration
    for name, attribute in declaration.attributes.items():
        if attribute.required or rng.random() < 0.5:
            editing.write(node, name, rng.choice(_choices(attribute.type)))
    if declaration.text:
        editing.write(node, None, rng.choice(_choices(declaration.text)))
    for name, child in declaration.children.items():
        most = min(child.most or 2, max(child.least, 2))
        for _ in range(rng.randint(child.least, most)):
            _fill(editing.add(node, name), rng)
