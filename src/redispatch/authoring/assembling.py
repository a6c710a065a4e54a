"""Makes a checked document from a recipe, filling in all that has only one right value."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from lxml import etree

from redispatch.authoring.field_names import as_code, assign
from redispatch.authoring.recipe import Given, ObjectRecipe, Points, Problems, Recipe, SeriesRecipe
from redispatch.core.days import to_utc, utc_second
from redispatch.core.document import Document, Node, NotInSchema, SeriesLayout, editing
from redispatch.core.document.fields import field_type
from redispatch.core.document.node import follow, scheme_attribute, value_attribute, value_type
from redispatch.core.formats import layout_of
from redispatch.core.report import Finding, Report
from redispatch.core.rules.identifiers import EIC, RESOURCE
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, inspect
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.system.progress import tracked

# JOINED: Fills into a draft what its schema requires and leaves no choice about.


def complete(node: Node, kinds: Sequence[SeriesLayout], path: str = "") -> Iterator[str]:
    """Yields the names of what is required and has a choice. Points are left as they are."""
    declaration, element = node.declaration, node.element
    yield from _complete_values(node, path)
    present = {child.tag for child in element}
    for name, declared in declaration.children.items():
        is_point = any((node.name, name) == (kind.period, kind.point) for kind in kinds)
        if declared.least and declared.tag not in present and not is_point:
            editing.add(node, name)
    points = [kind.point for kind in kinds if kind.period == node.name]
    for child in node.children(skip=points):
        is_series = any(child.name == kind.element for kind in kinds)
        own = "" if is_series else f"{path}/{child.name}".lstrip("/")
        yield from complete(child, kinds, own)


def _complete_values(node: Node, path: str) -> Iterator[str]:
    declaration, element = node.declaration, node.element
    main, own_type = value_attribute(declaration), value_type(declaration)
    value = element.get(main) if main else element.text
    if own_type and value is None:
        if own_type.only_value is None:
            choice = f" ({listing(own_type.codes, 'or')})" if 1 < len(own_type.codes) < 7 else ""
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


def _evident_scheme(identifier: str) -> str | None:
    """The scheme of a grid object where its shape leaves no doubt. A UUID may be CGMES too."""
    if RESOURCE.fullmatch(identifier):
        return "NDE"
    return "A01" if EIC.fullmatch(identifier) else None


# Numbers and codes, which need no escaping.
_PLAIN = re.compile(r"[-.0-9A-Za-z]*")


class Built(NamedTuple):
    """A document with no errors. The findings in `report` name the origin, not a line."""

    document: Document
    data: bytes
    report: Report
    # What was understood and what was passed over, for the user to check.
    remarks: Sequence[str] = ()


class Assembly:
    """Points are many and alike, so as a rule they never become elements of the draft.

    Their period holds one pattern between two comments, and `_text` repeats that as text.
    """

    def __init__(self, recipe: Recipe) -> None:
        entry = recipe.entry
        self._draft = draft = editing.new_document(entry, layout_of(entry.format, entry.version))
        self._origins: dict[etree._Element, str] = {}
        self._exact_origins: dict[tuple[etree._Element, str | None], str] = {}
        self._patterns: dict[object, tuple[Node, SeriesLayout, Points]] = {}
        layout = draft.layout
        defaults = {
            layout.identification: editing.new_identification(),
            layout.created: utc_second(to_utc(None)),
        } | ({layout.revision: "1"} if layout.revision else {})
        if layout.period and recipe.period:
            editing.put_span(draft.root, layout.period, recipe.period)
        self._assign(draft.root, {n: Given(text) for n, text in defaults.items()} | recipe.fields)
        for number, series in enumerate(tracked(recipe.series, "Writing series"), 1):
            self._add_series(series, number)
        for item in recipe.objects:
            self._add_object(draft.root, item)
        self.missing = list(dict.fromkeys(complete(draft.root, layout.series)))

    def finish(self, name: str) -> Built:
        if self.missing:
            raise CannotBuild(f"missing: {listing(self.missing)}")
        data = self._text()
        report, document, *_ = inspect(data, NO_SIZE_LIMIT, name)
        report = report._replace(findings=[self._traced(finding) for finding in report.findings])
        if document is None or not report.valid:
            raise InvalidDocument(report)
        return Built(document, data, report)

    def _text(self) -> bytes:
        parts = editing.to_bytes(self._draft).split(b"<!---->")
        periods = [mark.getparent() for mark in self._draft.root.element.iter(etree.Comment)]
        for index in range(1, len(parts), 2):
            points, pattern = self._patterns[periods[index]][2], parts[index].decode().rstrip()
            parts[index - 1] = parts[index - 1].rstrip()
            parts[index] = "".join(map(pattern.format, points.positions, points.values)).encode()
        return b"".join(parts)

    def _assign(self, node: Node, fields: Mapping[str, Given]) -> None:
        problems = Problems()
        for name, (text, origin) in fields.items():
            with problems.noting(origin):
                try:
                    code = as_code(field_type(node.declaration, name), text)
                except NotInSchema as gone:
                    raise CannotBuild(str(gone)) from None
                target = assign(node, name, code)
                element = target.element
                attribute = name.partition("@")[2] or value_attribute(target.declaration)
                self._exact_origins[element, attribute] = origin
                known = self._origins.get(element)
                is_further = known and origin and known != origin
                self._origins[element] = f"{known} or {origin}" if is_further else origin
        problems.raise_if_any()

    def _add_object(self, owner: Node, recipe: ObjectRecipe) -> None:
        holder, _, name = recipe.path.rpartition("/")
        node = editing.add(editing.ensure(owner, holder) if holder else owner, name)
        self._assign(node, recipe.fields)
        for part in recipe.parts:
            self._add_object(node, part)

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
        points = recipe.points
        if points.fields or not _PLAIN.fullmatch("".join(points.values)):
            self._add_points(period, kind, points)
        elif points.values:
            pattern = _add_point(period, kind, "{0}", "{1}").element
            pattern.addprevious(etree.Comment(""))
            pattern.addnext(etree.Comment(""))
            self._patterns[period.element] = period, kind, points

    def _add_points(self, period: Node, kind: SeriesLayout, points: Points) -> None:
        for index, position in enumerate(points.positions):
            point = _add_point(period, kind, str(position), points.values[index])
            self._origins[point.element] = points.origin(index)
            if index in points.fields:
                self._assign(point, points.fields[index])

    def _unfold(self, element: etree._Element) -> None:
        """Puts its points in the place of a pattern, so that a finding's path leads to one."""
        if element in self._patterns:
            period, kind, points = self._patterns.pop(element)
            first = element.index(next(element.iterchildren(etree.Comment)))
            del element[first : first + 3]
            self._add_points(period, kind, points)

    def _traced(self, finding: Finding) -> Finding:
        steps = [step for step in finding.path.split("/")[2:] if not step.startswith("@")]
        element = self._draft.root.element
        for step in steps:
            name, _, index = step.rstrip("]").partition("[")
            element = list(element.iterchildren(f"{{*}}{name}"))[int(index or 1) - 1]
            self._unfold(element)
        exact = self._exact_origins.get((element, finding.path.partition("/@")[2]))
        return finding.without_lines(exact or (self._origin_near(element) if steps else ""))

    def _origin_near(self, element: etree._Element) -> str:
        """The first origin within it, else its point's, else the first within its parent."""
        parent = element.getparent()
        around = () if parent is None or parent is self._draft.root.element else parent.iter()
        return next(filter(None, map(self._origins.get, chain(element.iter(), around))), "")


def _add_point(period: Node, kind: SeriesLayout, position: str, value: str) -> Node:
    declared = follow(period.declaration, kind.point)[-1]
    element = etree.SubElement(period.element, declared.tag)
    for name, text in ((kind.position, position), (kind.value, value)):
        child = follow(declared, name)[-1]
        node = Node(etree.SubElement(element, child.tag), child, period.damage)
        editing.write(node, value_attribute(child), text)
    return Node(element, declared, period.damage)
