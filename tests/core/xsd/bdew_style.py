"""Writes a version's schema the way BDEW does: nested anonymous types, German, comment first."""

from lxml import etree

from redispatch.core.xsd.loading import XS

NOTE = 'Dieses Element dient zur Angabe der "Größe" gemäß \\Festlegung\\. ' * 6


def bdew_style(entry, version):
    root = entry.schema.root
    schema = etree.Element(XS + "schema", nsmap={"xsd": XS[1:-1]}, elementFormDefault="qualified")
    if root.namespace:
        schema.set("targetNamespace", root.namespace)
    _element(schema, root, {})
    xsd = etree.tostring(schema, encoding="unicode", pretty_print=True)
    xsd = xsd.replace(f'fixed="{entry.version}"', f'fixed="{version}"')
    return f'<!-- Informatorische Lesefassung -->\n<?xml version="1.0" encoding="UTF-8"?>\n{xsd}'


def _sub(parent, kind, **attributes):
    return etree.SubElement(parent, XS + kind, attributes)


def _element(parent, declaration, occurs):
    element = _sub(parent, "element", name=declaration.name, **occurs)
    _sub(_sub(element, "annotation"), "documentation").text = NOTE
    if declaration.text and not declaration.attributes:
        _simple(element, declaration.text)
        return
    holder = _sub(element, "complexType")
    if declaration.text:  # the one place where XSD demands a name
        schema = element.getroottree().getroot()
        name = f"ContentType_{len(schema)}"
        _simple(schema, declaration.text).set("name", name)
        namespace = schema.get("targetNamespace")
        holder = etree.SubElement(
            _sub(holder, "simpleContent"), XS + "extension", base=name, nsmap={None: namespace}
        )
    elif declaration.children:
        sequence = _sub(holder, "sequence")
        for child in declaration.children.values():
            most = str(child.most or "unbounded")
            _element(sequence, child, {"minOccurs": str(child.least), "maxOccurs": most})
    for name, (required, own_type) in declaration.attributes.items():
        _simple(
            _sub(holder, "attribute", name=name, use="required" if required else "optional"),
            own_type,
        )


def _simple(parent, own_type):
    if own_type.fixed:
        parent.set("fixed", own_type.fixed)
    simple = _sub(parent, "simpleType")
    if own_type.unlisted:
        union = _sub(simple, "union")
        _restriction(_sub(union, "simpleType"), own_type)
        _restriction(_sub(union, "simpleType"), own_type.unlisted)
    else:
        _restriction(simple, own_type)
    return simple


def _restriction(simple, own_type):
    restriction = _sub(simple, "restriction", base=f"xsd:{own_type.base}")
    facets = [*own_type.facets.items(), *(("enumeration", code) for code in own_type.codes)]
    for facet, limit in facets + [("pattern", "|".join(group)) for group in own_type.patterns]:
        _sub(restriction, facet, value=limit)
