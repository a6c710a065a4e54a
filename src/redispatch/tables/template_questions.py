"""Chooses the fields that a template asks for, with their labels, lists and hints.

It asks for those that are required and that `build` cannot fill in, and for those that the
format's `Form` adds.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from redispatch.authoring.formats.format import Form
from redispatch.authoring.labels import SETPOINT_DIRECTIONS
from redispatch.authoring.vocabulary import Term
from redispatch.core.document.node import declaration_at, value_type
from redispatch.core.language import tr
from redispatch.core.xsd.declarations import Declaration
from redispatch.tables.headings.format_fields import FormatField, FormatFields, Level
from redispatch.tables.template_answers import Answers


class SetpointChoices(NamedTuple):
    """The list of directions for a series whose `business_type` makes it a setpoint."""

    business_type: str
    choices: list[str]


class Question(NamedTuple):
    """A field that a template asks for.

    The sheet begins with the `answers`: one for a field of the header, else one for each series.
    """

    field: FormatField
    label: str
    answers: list[str]
    choices: list[str]
    hint: str
    required: bool
    for_setpoint: SetpointChoices | None = None


class Questionnaire:
    """The questions of one template."""

    def __init__(self, names: FormatFields, form: Form, answers: Answers) -> None:
        self._names = names
        self._form = form
        self._answers = answers
        self._required = self._required_fields()

    def above_the_table(self) -> list[Question]:
        """The questions about the header, and then those about the series."""
        terms = self._names.terms
        fields = [terms[term] for term in (Term.IDENTIFICATION, Term.REVISION) if term in terms]
        fields += sorted(self._required, key=lambda field: field.field in self._form.often_empty)
        fields += self._fields_called(self._form.further) + self._given_fields()
        in_rows = self._fields_called(self._form.in_rows)
        return [self._ask(field) for field in dict.fromkeys(fields) if field not in in_rows]

    def in_each_row(self) -> list[Question]:
        """The questions that have a column of their own."""
        return [self._ask(field) for field in self._fields_called(self._form.in_rows)]

    def _required_fields(self) -> list[FormatField]:
        layout, kind = self._names.layout, self._names.kind
        root = self._names.entry.schema.root
        filled_in = (layout.identification, layout.revision, layout.created, layout.period)
        in_header = _required_names(root, skip=(*filled_in, *layout.part_elements))
        # The unit stands in the heading of the values.
        filled_in_series = (kind.identification, kind.unit, kind.period, *kind.split_bounds)
        in_series = _required_names(declaration_at(root, kind.element), skip=filled_in_series)
        return [
            *(FormatField(Level.DOCUMENT, name) for name in in_header),
            *(FormatField(Level.SERIES, name) for name in in_series),
        ]

    def _fields_called(self, names: Collection[str]) -> list[FormatField]:
        """The fields with these names, as far as the version has them."""
        return list(filter(None, map(self._names.field_called, names)))

    def _given_fields(self) -> list[FormatField]:
        unit = self._names.terms.get(Term.UNIT)
        return [field for field in self._answers.texts if field != unit]

    def _ask(self, field: FormatField) -> Question:
        name = field.field
        is_required = field in self._required and name not in self._form.often_empty
        return Question(
            field=field,
            label=self._label(field),
            answers=self._first_answers(field),
            choices=self._choices(field),
            hint=self._hint(field),
            required=is_required or name in self._form.usual,
            for_setpoint=self._setpoint_choices(field),
        )

    def _label(self, field: FormatField) -> str:
        if field.field in self._form.labels:
            return self._form.labels[field.field].shown
        return self._names.label(field)

    def _first_answers(self, field: FormatField) -> list[str]:
        """What the caller has given, or else the codes that the form begins with."""
        form = self._form
        given = self._answers.texts.get(field)
        is_asked_anyway = field in self._required or field.field in form.further
        presets: list[Mapping[str, str]] = list(form.columns)
        if field.level is Level.DOCUMENT:
            presets = [form.header]
        elif not is_asked_anyway:
            presets += [{}] * form.spare_columns  # so that it holds for further series too
        return [self._shown(field, given or codes.get(field.field, "")) for codes in presets]

    def _shown(self, field: FormatField, text: str) -> str:
        """A code as its list has it. Any other text stays as it is."""
        declared = self._names.type_of(field)
        if declared is None or text not in declared.codes:
            return text
        if setpoint := self._setpoint_choices(field):
            business_type = self._answers.texts.get(self._names.terms[Term.BUSINESS_TYPE])
            if business_type == setpoint.business_type:
                return next(choice for choice in setpoint.choices if choice.startswith(text))
        return declared.label(text)

    def _choices(self, field: FormatField) -> list[str]:
        declared = self._names.type_of(field)
        choices = []
        if declared:
            left_out = self._form.not_offered.get(field.field, ())
            choices = [declared.label(code) for code in declared.codes if code not in left_out]
        return choices + self._answers.choices.get(field, [])

    def _setpoint_choices(self, field: FormatField) -> SetpointChoices | None:
        """The other list for a direction, since its codes mean something else in a setpoint."""
        terms = self._names.terms
        if field != terms.get(Term.DIRECTION):
            return None
        for measure in self._names.layout.measures:
            if measure.directions:
                (business_type,) = measure.where[terms[Term.BUSINESS_TYPE].field]
                choices = [
                    f"{code} ({SETPOINT_DIRECTIONS[word].shown})"
                    for code, word in measure.directions.items()
                ]
                return SetpointChoices(business_type, choices)
        return None

    def _hint(self, field: FormatField) -> str:
        if field.field in self._form.hints:
            return tr(self._form.hints[field.field])
        hints = {
            Term.IDENTIFICATION: tr("if empty, a new one is made up"),
            Term.REVISION: tr("if empty, 1"),
            Term.SENDER: tr("your MP-ID, 13 digits"),
            Term.RECEIVER: tr("the receiver's MP-ID, 13 digits"),
            Term.RESOURCE: tr("the resource's code, 11 characters"),
        }
        for term, hint in hints.items():
            if self._names.terms.get(term) == field:
                return hint
        if self._choices(field):
            return tr("choose from the list")
        return ""


def _required_names(parent: Declaration, skip: Collection[str | None] = ()) -> Iterator[str]:
    """The fields that the schema demands, and for whose value it leaves a choice."""
    for name, child in parent.children.items():
        if child.least == 0 or name in skip:
            continue
        declared = value_type(child)
        if declared and declared.only_value is None:
            yield name
        for inner_name in _required_names(child):
            yield f"{name}/{inner_name}"
