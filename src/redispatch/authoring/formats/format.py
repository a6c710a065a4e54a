"""The declaration of how people write a format. Each format has one, as its `AUTHORING`."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from redispatch.authoring.follow_ups.changes import WithReasons
from redispatch.authoring.follow_ups.taking_back import Withdrawal
from redispatch.authoring.master_data.kinds import ObjectVocabulary
from redispatch.authoring.vocabulary import PLAIN_SCHEDULE, Term, Vocabulary


class Form(NamedTuple):
    """What a format's sheet to fill in needs to know beyond the schema.

    Fields are named as in `core.document.fields`. One that a version lacks is left out there.
    """

    # What the values are.
    values: str
    # The codes that the sheet begins with: in the header, and in each column of values.
    header: Mapping[str, str] = {}
    columns: tuple[Mapping[str, str], ...] = ({},)
    # Fields of a series that the schema leaves optional, and when they are needed after all.
    needed: Mapping[str, str] = {}
    # Those of them that are needed with the codes that the sheet begins with.
    usual: tuple[str, ...] = ()
    # What to enter, where a field's name and codes do not say it.
    notes: Mapping[str, str] = {}


class Authoring(NamedTuple):
    """How people write a format."""

    vocabulary: Vocabulary = PLAIN_SCHEDULE
    form: Form = Form("Each quarter hour needs a value.")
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
    # Only where codes follow from the type of the document and the reason of a series.
    implied_codes: Callable[[str, str | None], Mapping[Term, str]] | None = None
