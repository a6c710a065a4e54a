"""The declaration of how people write a format. Each format has one, as its `AUTHORING`."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from redispatch.authoring.follow_ups.changes import WithReasons
from redispatch.authoring.follow_ups.taking_back import Withdrawal
from redispatch.authoring.labels import VALUE, Label
from redispatch.authoring.master_data.kinds import ObjectVocabulary
from redispatch.authoring.vocabulary import PLAIN_SCHEDULE, Term, Vocabulary
from redispatch.core.language import translatable


class Form(NamedTuple):
    """What a format's sheet to fill in needs to know beyond the schema.

    Fields are named as in `core.document.fields`. One that a version lacks is left out there.
    """

    # How to fill in the table. Like the hints, it is `translatable`.
    advice: tuple[str, ...]
    value_label: Label = VALUE
    # The codes that the sheet begins with: in the header, and in each column of values.
    header: Mapping[str, str] = {}
    columns: tuple[Mapping[str, str], ...] = ({},)
    # How many empty columns there are for further series.
    spare_columns: int = 0
    # With so many rows from a start to an end, in place of one for each quarter hour.
    rows: int = 0
    # The fields that each of those rows gives. The resource comes first.
    in_rows: tuple[str, ...] = ()
    # Fields that the schema leaves optional, but that are needed in some cases.
    further: tuple[str, ...] = ()
    # Optional fields that are needed with the codes that the sheet begins with.
    usual: tuple[str, ...] = ()
    # Required fields that as a rule follow from something else on the sheet.
    often_empty: tuple[str, ...] = ()
    # The codes that a field's list leaves out, since this sheet is not for them.
    not_offered: Mapping[str, tuple[str, ...]] = {}
    # The labels that this sheet has in place of the format's usual ones.
    labels: Mapping[str, Label] = {}
    # What to enter, where a field's label and codes do not say it.
    hints: Mapping[str, str] = {}


OPERATORS_ROLE = translatable("a plant's operator chooses A27")
ONLY_FOR_A_UUID = translatable("only for a UUID")
LEAVE_AS_IT_IS = translatable("leave as it is")


class Authoring(NamedTuple):
    """How people write a format."""

    vocabulary: Vocabulary = PLAIN_SCHEDULE
    form: Form = Form((translatable("Each quarter hour needs a value."),))
    # For the types of document that the usual form does not suit.
    forms_by_type: Mapping[str, Form] = {}
    # Only where BDEW states a way to take a document back.
    withdrawal: Withdrawal | None = None
    # Only where changed values need reason codes.
    with_reasons: WithReasons | None = None
    # Only for a format that describes objects instead of series.
    objects: ObjectVocabulary | None = None
    # Whether the master data of a series' resource tell who sends the document, and to whom.
    parties_follow_resource: bool = False
    # Only where a technical resource has an element of its own, beside that of its parent.
    technical_resource: str | None = None
    # Only where codes follow from the type of the document.
    implied_codes: Callable[[str], Mapping[Term, str]] | None = None
