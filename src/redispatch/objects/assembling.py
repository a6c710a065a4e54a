"""Makes a checked document from a recipe, filling in all that has only one right value."""

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import NamedTuple

from lxml import etree

from redispatch.document import Document, Gone, Node, editing
from redispatch.document.fields import as_code, assign, field_type
from redispatch.document.node import follow, scheme_attribute, value_attribute, value_type
from redispatch.drafting import Recipe
from redispatch.drafting.recipe import Given, Problems, SeriesRecipe
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.formats import layout_of
from redispatch.messages.report import Finding, Report
from redispatch.messages.wording import listing
from redispatch.rules.identifiers import EIC, RESOURCE
from redispatch.timeseries.days import to_utc, utc_second
from redispatch.validation.pipeline import OWN_OUTPUT, inspect


class Built(NamedTuple):
    """A document with no errors. The findings in `report` name the origin, not a line."""

    document: Document
    data: bytes
    report: Report


class Assembly:
    def __init__(self, recipe: Recipe) -> None:
        self._draft = draft = editing.new_document(recipe.entry, layout_of(recipe.entry.format))
        self._origins: dict[etree._Element, str] = {}
        layout = draft.layout
        defaults = {
            layout.identification: editing.new_identification(),
            layout.created: utc_second(to_utc(None)),
        } | ({layout.revision: "1"} if layout.revision else {})
        if layout.period and recipe.period:
            editing.put_span(draft.root, layout.period, recipe.period)
        self._assign(draft.root, {n: Given(text) for n, text in defaults.items()} | recipe.fields)
        for number, series in enumerate(recipe.series, 1):
            self._add_series(series, number)
        self.missing = list(dict.fromkeys(self._complete(draft.root, "")))

    def finish(self, name: str) -> Built:
        if self.missing:
            raise CannotBuild(f"missing: {listing(self.missing)}")
        data = editing.to_bytes(self._draft)
        report, document, *_ = inspect(data, OWN_OUTPUT, name)
        report = report._replace(findings=[self._traced(finding) for finding in report.findings])
        if document is None or not report.valid:
            raise InvalidDocument(report)
        return Built(document, data, report)

    def _assign(self, node: Node, fields: Mapping[str, Given]) -> None:
        problems = Problems()
        for name, (text, origin) in fields.items():
            with problems.noting(origin):
                try:
                    code = as_code(field_type(node.declaration, name), text)
                except Gone as gone:
                    raise CannotBuild(str(gone)) from None
                element = assign(node, name, code).element
                known = self._origins.get(element)
                self._origins[element] = f"{known} or {origin}" if known and origin else origin
        problems.raise_if_any()

    def _add_series(self, recipe: SeriesRecipe, number: int) -> None:
        kind, span = recipe.kind, recipe.span
        series = editing.add(self._draft.root, kind.element)
        defaults = {kind.identification: f"TS-{number}"}
        if span:
            editing.put_span(series, f"{kind.period}/{kind.interval}", span)
            bounds = [part for bound in span for part in utc_second(bound).split("T")]
            defaults |= zip(kind.split_bounds, bounds, strict=False)
        self._assign(series, {n: Given(text) for n, text in defaults.items()} | recipe.fields)
        period = editing.ensure(series, kind.period)
        declared = follow(period.declaration, kind.point)[-1]
        position, value = (follow(declared, name)[-1] for name in (kind.position, kind.value))
        for point in recipe.points:
            element = etree.SubElement(period.element, declared.tag)
            for child, text in ((position, str(point.position)), (value, point.value.text)):
                node = Node(etree.SubElement(element, child.tag), child, period.damage)
                editing.write(node, value_attribute(child), text)
            self._origins[element] = point.value.origin
            if point.fields:
                self._assign(Node(element, declared, period.damage), point.fields)

    def _complete(self, node: Node, path: str) -> Iterator[str]:
        """Fills in what is required and has no choice; yields the names of the rest."""
        declaration, element = node.declaration, node.element
        yield from self._complete_values(node, path)
        kinds = self._draft.layout.series
        present = {child.tag for child in element}
        for name, declared in declaration.children.items():
            is_point = any((node.name, name) == (kind.period, kind.point) for kind in kinds)
            if declared.least and declared.tag not in present and not is_point:
                editing.add(node, name)
        points = [kind.point for kind in kinds if kind.period == node.name]
        for child in node.children(skip=points):
            is_series = any(child.name == kind.element for kind in kinds)
            own = "" if is_series else f"{path}/{child.name}".lstrip("/")
            yield from self._complete(child, own)

    def _complete_values(self, node: Node, path: str) -> Iterator[str]:
        declaration, element = node.declaration, node.element
        main, own_type = value_attribute(declaration), value_type(declaration)
        value = element.get(main) if main else element.text
        if own_type and value is None:
            if own_type.only_value is None:
                choice = (
                    f" ({listing(own_type.codes, 'or')})" if 1 < len(own_type.codes) < 7 else ""
                )
                yield path + choice
                return
            editing.write(node, main, own_type.only_value)
        for name, attribute in declaration.attributes.items():
            if not attribute.required or name in element.attrib:
                continue
            if name == scheme_attribute(declaration) and "A10" in attribute.type.codes:
                editing.write(node, name, editing.usual_scheme(value or ""))
            elif name == scheme_attribute(declaration) and (scheme := _evident_scheme(value or "")):
                editing.write(node, name, scheme)
            else:
                yield f"{path}@{name} ({listing(attribute.type.codes, 'or')})"

    def _traced(self, finding: Finding) -> Finding:
        steps = [step for step in finding.path.split("/")[2:] if not step.startswith("@")]
        element = self._draft.root.element
        for step in steps:
            name, _, index = step.rstrip("]").partition("[")
            element = list(element.iterchildren(f"{{*}}{name}"))[int(index or 1) - 1]
        return finding.without_lines(self._origin_near(element) if steps else "")

    def _origin_near(self, element: etree._Element) -> str:
        """Its own origin, else its point's, else the first within it or its parent."""
        parent = element.getparent()
        around = [] if parent is None else [parent]
        inside = (item for holder in (element, *around) for item in holder.iter())
        if parent is self._draft.root.element:
            inside = (item for item in element.iter())
        return next(filter(None, map(self._origins.get, chain([element], around, inside))), "")


def _evident_scheme(identifier: str) -> str | None:
    """The scheme of a grid object where its shape leaves no doubt. A UUID may be CGMES too."""
    if RESOURCE.fullmatch(identifier):
        return "NDE"
    return "A01" if EIC.fullmatch(identifier) else None
