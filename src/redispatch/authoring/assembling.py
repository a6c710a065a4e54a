"""Makes a checked document from a recipe, filling in all that has only one right value."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lxml import etree

from redispatch.authoring.completing import complete
from redispatch.authoring.field_names import as_code, assign
from redispatch.authoring.recipe import Given, ObjectRecipe, Points, Problems, Recipe, SeriesRecipe
from redispatch.core.days import to_utc, utc_second
from redispatch.core.document import Document, Node, NotInSchema, SeriesLayout, editing
from redispatch.core.document.fields import field_type
from redispatch.core.document.node import declaration_at, value_attribute
from redispatch.core.formats import layout_of
from redispatch.core.language import tr
from redispatch.core.report import Finding, Report
from redispatch.core.validation.pipeline import NO_SIZE_LIMIT, CheckOptions, inspect
from redispatch.core.wording import listing
from redispatch.errors import CannotBuild, InvalidDocument
from redispatch.system.progress import tracked

# Numbers and codes, which need no escaping.
_PLAIN = re.compile(r"[-.0-9A-Za-z]*")


class Built(NamedTuple):
    """A document with no errors. The findings in `report` name the origin, not a line."""

    document: Document
    data: bytes
    report: Report
    # What was understood and what was passed over, for the user to check.
    remarks: Sequence[str] = ()


class _FoldedPoints(NamedTuple):
    """The points of a period in which a pattern stands for them."""

    period: Node
    kind: SeriesLayout
    points: Points


class Assembly:
    """A document in the making. `missing` names the fields that the recipe lacks.

    Points are many and alike, so as a rule they never become elements of the draft. Their period
    holds one pattern between two empty comments, which is repeated when the XML is written:

        <!----><Interval><Pos v="{0}"/><Qty v="{1}"/></Interval><!---->
    """

    def __init__(self, recipe: Recipe) -> None:
        entry = recipe.entry
        self._draft = editing.new_document(entry, layout_of(entry.format, entry.version))
        # Where the content of an element came from, and that of each of its attributes.
        self._origins: dict[etree._Element, str] = {}
        self._attribute_origins: dict[tuple[etree._Element, str | None], str] = {}
        # By the element of their period.
        self._folded: dict[object, _FoldedPoints] = {}

        self._add_header(recipe)
        for number, series in enumerate(tracked(recipe.series, tr("Writing series")), 1):
            self._add_series(series, number)
        for item in recipe.objects:
            self._add_object(self._draft.root, item)
        missing = complete(self._draft.root, self._draft.layout.series)
        self.missing = list(dict.fromkeys(missing))

    def finish(self, name: str, options: CheckOptions = NO_SIZE_LIMIT) -> Built:
        """Writes and checks the document, which findings call `name`.

        Raises `CannotBuild` if fields are missing, and `InvalidDocument` if it has errors.
        """
        if self.missing:
            raise CannotBuild(tr("missing: {fields}", fields=listing(self.missing)))
        data = self._xml()
        report, document, *_ = inspect(data, options, name)
        report = report._replace(findings=[self._traced(finding) for finding in report.findings])
        if document is None or not report.valid:
            raise InvalidDocument(report)
        return Built(document, data, report)

    def _add_header(self, recipe: Recipe) -> None:
        root, layout = self._draft.root, self._draft.layout
        defaults = {
            layout.identification: Given(editing.new_identification()),
            layout.created: Given(utc_second(to_utc(None))),
        }
        if layout.revision:
            defaults[layout.revision] = Given("1")
        if layout.period and recipe.period:
            editing.put_span(root, layout.period, recipe.period)
        self._assign(root, defaults | recipe.fields)

    def _add_series(self, recipe: SeriesRecipe, number: int) -> None:
        """Adds a series with its fields and points. Plain points are folded into one pattern."""
        kind = recipe.kind
        series = editing.add(self._draft.root, kind.element)
        defaults = {kind.identification: Given(f"TS-{number}")}
        if recipe.span:
            editing.put_span(series, f"{kind.period}/{kind.interval}", recipe.span)
            # Some formats repeat the interval: a date and a time for its start, and for its end.
            start, end = recipe.span
            parts = utc_second(start).split("T") + utc_second(end).split("T")
            for name, text in zip(kind.split_bounds, parts, strict=False):
                defaults[name] = Given(text)
        self._assign(series, defaults | recipe.fields)

        period = editing.ensure(series, kind.period)
        points = recipe.points
        if points.fields or not _PLAIN.fullmatch("".join(points.values)):
            self._add_points(period, kind, points)
        elif points.values:
            pattern = _add_point(period, kind, "{0}", "{1}").element
            pattern.addprevious(etree.Comment(""))
            pattern.addnext(etree.Comment(""))
            self._folded[period.element] = _FoldedPoints(period, kind, points)

    def _add_points(self, period: Node, kind: SeriesLayout, points: Points) -> None:
        for index, position in enumerate(points.positions):
            point = _add_point(period, kind, str(position), points.values[index])
            self._origins[point.element] = points.origin(index)
            if index in points.fields:
                self._assign(point, points.fields[index])

    def _add_object(self, parent: Node, recipe: ObjectRecipe) -> None:
        path_to_holder, _, name = recipe.path.rpartition("/")
        if path_to_holder:
            parent = editing.ensure(parent, path_to_holder)
        node = editing.add(parent, name)
        self._assign(node, recipe.fields)
        for part in recipe.parts:
            self._add_object(node, part)

    def _assign(self, node: Node, fields: Mapping[str, Given]) -> None:
        """Writes the fields into the node, and remembers where each came from."""
        problems = Problems()
        for name, (text, origin) in fields.items():
            with problems.noting(origin):
                try:
                    code = as_code(field_type(node.declaration, name), text)
                except NotInSchema as error:
                    raise CannotBuild(str(error)) from None
                self._remember(assign(node, name, code), name, origin)
        problems.raise_if_any()

    def _remember(self, target: Node, field: str, origin: str) -> None:
        element = target.element
        attribute = field.partition("@")[2] or value_attribute(target.declaration)
        self._attribute_origins[element, attribute] = origin
        earlier = self._origins.get(element)
        if earlier and origin and earlier != origin:
            self._origins[element] = listing([earlier, origin], "or")
        else:
            self._origins[element] = origin

    def _xml(self) -> bytes:
        """The draft as text, with each pattern repeated for its points."""
        # The parts with an odd index are the patterns.
        parts = editing.to_bytes(self._draft).split(b"<!---->")
        periods = [mark.getparent() for mark in self._draft.root.element.iter(etree.Comment)]
        for index in range(1, len(parts), 2):
            points = self._folded[periods[index]].points
            pattern = parts[index].decode().rstrip()
            parts[index - 1] = parts[index - 1].rstrip()
            parts[index] = "".join(map(pattern.format, points.positions, points.values)).encode()
        return b"".join(parts)

    def _traced(self, finding: Finding) -> Finding:
        """The finding with the origin of what it is about, in place of a line."""
        steps = [step for step in finding.path.split("/")[2:] if not step.startswith("@")]
        element = self._draft.root.element
        for step in steps:
            name, _, number = step.rstrip("]").partition("[")
            element = list(element.iterchildren(f"{{*}}{name}"))[int(number or 1) - 1]
            self._unfold(element)
        attribute = finding.path.partition("/@")[2]
        origin = self._attribute_origins.get((element, attribute), "")
        # A value that the schema refuses is wrong by itself, so no neighbour is to blame.
        is_refused_value = finding.rule == "schema.value"
        is_given = (element, attribute) in self._attribute_origins
        if steps and not origin and not (is_refused_value and is_given):
            origin = self._origin_near(element)
        return finding.without_lines(origin)

    def _unfold(self, element: etree._Element) -> None:
        """Puts its points in the place of a pattern, so that a finding's path leads to one."""
        if element in self._folded:
            period, kind, points = self._folded.pop(element)
            first = element.index(next(element.iterchildren(etree.Comment)))
            del element[first : first + 3]  # the pattern and its two comments
            self._add_points(period, kind, points)

    def _origin_near(self, element: etree._Element) -> str:
        """The first origin within the element, or else within its parent, if that is no root."""
        searched = [element]
        parent = element.getparent()
        if parent is not None and parent is not self._draft.root.element:
            searched.append(parent)
        for top in searched:
            for candidate in top.iter():
                if origin := self._origins.get(candidate):
                    return origin
        return ""


def _add_point(period: Node, kind: SeriesLayout, position: str, value: str) -> Node:
    declared = declaration_at(period.declaration, kind.point)
    element = etree.SubElement(period.element, declared.tag)
    for name, text in ((kind.position, position), (kind.value, value)):
        child = declaration_at(declared, name)
        node = Node(etree.SubElement(element, child.tag), child, period.damage)
        editing.write(node, value_attribute(child), text)
    return Node(element, declared, period.damage)
