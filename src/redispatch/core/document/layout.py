"""The words in which a format is described. Paths are element names joined by slashes."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

from redispatch.core.xsd.catalogue import version_key

DATA_PROVIDER = "A39"
GRID_OPERATOR = "A18"


def under(parent: str, *names: str) -> tuple[str, ...]:
    return tuple(f"{parent}/{name}" for name in names)


class Step(NamedTuple):
    """A step of a use case: a document of one of these types goes from one role to another."""

    use_case: str
    number: str
    types: tuple[str, ...]
    sender: str
    receiver: str
    ack_names_revision: bool = True


class Originals(NamedTuple):
    """The elements in which a forwarded document names what it was made from."""

    sender: str
    identification: str
    created: str
    revision: str | None = None
    series: str | None = None
    first_identification: str | None = None

    @property
    def names(self) -> list[str]:
        names = (self.sender, self.identification, self.revision, self.created, self.series)
        return [name for name in names if name]


class Placeholder(NamedTuple):
    """`where` these fields have these codes, the number with no reason beside it is no value."""

    number: int
    where: tuple[tuple[str, str], ...]


class SeriesLayout(NamedTuple):
    """One kind of series. `interval` to `point` lie in `period`, the two after in `point`."""

    element: str
    identification: str
    unit: str | None
    period: str
    interval: str
    resolution: str
    point: str
    position: str
    value: str
    resource: str | None = None
    direction: str | None = None
    # Where a point has its reason code.
    reason: str | None = None
    # What is the same in nearly every document, and so not worth showing.
    evident: tuple[str, ...] = ()
    # Curve A03: only the points at which the value changes are listed.
    blocks: bool = False
    # The fields that an identification stands for, and others that tell two series apart.
    meaning: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()
    # Start and end once more, as date, time, date, time.
    split_bounds: tuple[str, ...] = ()
    # In a code-valued series, the codes for off and on.
    switch: tuple[str, str] | None = None
    # A percentage is written with exactly so many decimals.
    percent_decimals: int = 3
    placeholders: tuple[Placeholder, ...] = ()
    originals: Originals | None = None

    def is_time_field(self, name: str) -> bool:
        """Whether a field of the series only says which time it covers, or in which steps."""
        return name.startswith(f"{self.period}/") or name in self.split_bounds

    def idle_numbers(self, code_of: Callable[[str], str | None]) -> list[int]:
        """The placeholders that apply, given the fields of a series and of its document."""
        fitting = (p for p in self.placeholders if all(code_of(n) == c for n, c in p.where))
        return [placeholder.number for placeholder in fitting]


class Measure(NamedTuple):
    """What a series' values are, `where` each of these fields has one of these codes.

    `adds` is "energy" for power that adds up, "levels" for what must never be added, and None
    for what a summary leaves out. `directions` has the words for the codes of the direction, where
    those of the schema would mislead.
    """

    caption: str
    adds: Literal["energy", "levels"] | None
    where: Mapping[str, tuple[str, ...]] = {}
    directions: Mapping[str, str] = {}

    @property
    def is_setpoint(self) -> bool:
        """A level to keep, which says nothing of the energy that it costs."""
        return self.adds == "levels" or bool(self.directions)

    def direction_code(self, text: str) -> str | None:
        """The code that one of the words in `directions` stands for."""
        codes = {word: code for code, word in self.directions.items()}
        return codes.get(text.lower())


class Identifiers(NamedTuple):
    """Paths from the root, by the kind of identifier that stands there."""

    partners: tuple[str, ...] = ()
    # MP-IDs for which only an inference demands 13 digits.
    unchecked_partners: tuple[str, ...] = ()
    eics: tuple[str, ...] = ()
    resources: tuple[str, ...] = ()
    # Where a resource code is never that of a technical resource.
    not_technical: tuple[str, ...] = ()
    # Their coding scheme says what they are.
    grid_objects: tuple[str, ...] = ()
    national_means_resource: bool = False
    market_locations: tuple[str, ...] = ()


class Layout(NamedTuple):
    """Where a format keeps what. `name` is that of its root element."""

    name: str
    identification: str
    revision: str | None
    type: str | None
    created: str
    sender: str
    sender_role: str
    receiver: str
    receiver_role: str
    period: str | None = None
    one_day: bool = True
    # Sender and receiver both write under one identification, and may count on from each other.
    shared_revisions: bool = False
    # The receiver ignores the quarter hours that had ended when a revision reached it.
    ignores_past: bool = False
    # A series with this code in this field orders nothing, and so may report the past.
    for_information: tuple[str, str] | None = None
    withdrawal: str | None = None
    # Where this field has this code, a data provider may follow its ACK with a second one.
    second_ack: tuple[str, str] | None = None
    series: tuple[SeriesLayout, ...] = ()
    # What a format without series is about.
    objects: tuple[str, ...] = ()
    originals: Originals | None = None
    identifiers: Identifiers = Identifiers()
    unused: tuple[str, ...] = ()
    # Only where the format's own Anwendungstabelle is at hand.
    steps: tuple[Step, ...] = ()
    # How `show` calls a header field, or one with a certain code: `name` or `name=code`.
    captions: Mapping[str, str] = {}
    # The first that fits a series counts.
    measures: tuple[Measure, ...] = ()
    # The types of document that only answer another one.
    answers: tuple[str, ...] = ()
    # The layouts of older versions, each under the last version that it describes.
    until: Mapping[str, Any] = {}

    def in_version(self, version: str | None) -> "Layout":
        lasts = [last for last in self.until if version_key(version) <= version_key(last)]
        return self.until[min(lasts, key=version_key)] if lasts else self

    def measure(self, fields: Mapping[str, str]) -> Measure:
        """`fields` are those of a series and of its document."""
        for measure in self.measures:
            if all(fields.get(name) in codes for name, codes in measure.where.items()):
                return measure
        return Measure("", None)

    @property
    def header_elements(self) -> list[str]:
        parties = (self.sender, self.sender_role, self.receiver, self.receiver_role)
        names = (self.identification, self.revision, self.type, self.created, *parties, self.period)
        return [name for name in names if name]

    @property
    def original_paths(self) -> list[str]:
        """Where a forwarded document names its original."""
        paths = [name for name in self.originals or () if name]
        for kind in self.series:
            paths += under(kind.element, *filter(None, kind.originals or ()))
        return paths

    @property
    def part_elements(self) -> list[str]:
        """The series or objects: the root's children that are not its header."""
        return [*(kind.element for kind in self.series), *self.objects]
