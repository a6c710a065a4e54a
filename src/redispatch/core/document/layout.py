"""The types with which a format says where it keeps its header, series and identifiers.

A path is element names joined by slashes. None stands for what a format does not have.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

from redispatch.core.xsd.catalogue import version_key

# Role codes.
DATA_PROVIDER = "A39"
GRID_OPERATOR = "A18"
RESOURCE_PROVIDER = "A27"


def under(parent: str, *names: str) -> tuple[str, ...]:
    """The paths of several children of one parent.

    >>> under("Period", "TimeInterval", "Resolution")
    ('Period/TimeInterval', 'Period/Resolution')
    """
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
        """The elements that the format has, without `first_identification`."""
        names = (self.sender, self.identification, self.revision, self.created, self.series)
        return [name for name in names if name]


class Placeholder(NamedTuple):
    """A number that stands for "no value" in a point that has no reason code.

    It does so in a series whose fields have all the codes in `where`, given as (field, code).
    """

    number: int
    where: tuple[tuple[str, str], ...]


class SeriesLayout(NamedTuple):
    """Where one kind of series keeps its fields and points.

    `element` is a child of the root. `interval`, `resolution` and `point` lie in `period`;
    `position` and `value` lie in `point`.
    """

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
    # The fields that an identification stands for.
    meaning: tuple[str, ...] = ()
    # Further fields that tell two series apart.
    variants: tuple[str, ...] = ()
    # The fields that repeat the interval: the start's date and time, then the end's.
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
        """The numbers that stand for "no value" in a series.

        `code_of` looks up a field of the series or of its document.
        """
        numbers = []
        for placeholder in self.placeholders:
            if all(code_of(name) == code for name, code in placeholder.where):
                numbers.append(placeholder.number)
        return numbers


class Measure(NamedTuple):
    """What the values of a series mean.

    It applies to a series in which each field in `where` has one of the codes given for it.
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
        """Whether the values are a level to keep, which says nothing of the energy it costs."""
        return self.adds == "levels" or bool(self.directions)

    def direction_code(self, text: str) -> str | None:
        """The code that one of the words in `directions` stands for."""
        codes = {word: code for code, word in self.directions.items()}
        return codes.get(text.lower())


class Identifiers(NamedTuple):
    """Where a format has identifiers: paths from the root, by the kind that stands there."""

    partners: tuple[str, ...] = ()
    # MP-IDs for which only an inference demands 13 digits.
    unchecked_partners: tuple[str, ...] = ()
    eics: tuple[str, ...] = ()
    resources: tuple[str, ...] = ()
    # Where a resource code is never that of a technical resource.
    not_technical: tuple[str, ...] = ()
    # Their coding scheme says what they are.
    grid_objects: tuple[str, ...] = ()
    # A grid object with the national coding scheme (NDE) is a resource.
    national_means_resource: bool = False
    market_locations: tuple[str, ...] = ()


class Layout(NamedTuple):
    """Where a format keeps its header, series and identifiers. `name` is its root element."""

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
    # The period is one delivery day.
    one_day: bool = True
    # Sender and receiver both write under one identification, and may count on from each other.
    shared_revisions: bool = False
    # The receiver ignores the quarter hours that had ended when a revision reached it.
    ignores_past: bool = False
    # A series with this code in this field orders nothing, and so may report the past.
    for_information: tuple[str, str] | None = None
    # The element that marks a document as withdrawn.
    withdrawal: str | None = None
    # Where this field has this code, a data provider may follow its ACK with a second one.
    second_ack: tuple[str, str] | None = None
    series: tuple[SeriesLayout, ...] = ()
    # What a format without series is about.
    objects: tuple[str, ...] = ()
    originals: Originals | None = None
    identifiers: Identifiers = Identifiers()
    # The elements that the schema has, but that are not to be used.
    unused: tuple[str, ...] = ()
    # Who sends it to whom. Empty unless the Anwendungstabelle of this format is at hand.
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
        """The layout that describes this version of the format."""
        for last_version in sorted(self.until, key=version_key):
            if version_key(version) <= version_key(last_version):
                older: Layout = self.until[last_version]
                return older
        return self

    def measure(self, fields: Mapping[str, str]) -> Measure:
        """What the values of a series mean, given its fields and those of its document."""
        for measure in self.measures:
            if all(fields.get(name) in codes for name, codes in measure.where.items()):
                return measure
        return Measure("", None)

    @property
    def header_elements(self) -> list[str]:
        """The header's elements, as far as the format has them."""
        parties = (self.sender, self.sender_role, self.receiver, self.receiver_role)
        names = (self.identification, self.revision, self.type, self.created, *parties, self.period)
        return [name for name in names if name]

    @property
    def original_paths(self) -> list[str]:
        """Where a forwarded document names its original."""
        paths = []
        if self.originals:
            paths += [name for name in self.originals if name]
        for kind in self.series:
            if kind.originals:
                paths += [f"{kind.element}/{name}" for name in kind.originals if name]
        return paths

    @property
    def part_elements(self) -> list[str]:
        """The series or objects: the root's children that are not its header."""
        return [*(kind.element for kind in self.series), *self.objects]
