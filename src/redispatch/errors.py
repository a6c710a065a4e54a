"""The exceptions that the library raises. All derive from `RedispatchError`."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, Self

from redispatch.core.language import tr
from redispatch.core.report import Report
from redispatch.core.wording import and_more

# How many lines a message lists before it says "and 3 more".
MOST_ERRORS = 10
MOST_PROBLEMS = 20


class RedispatchError(Exception):
    """The request cannot be carried out; the message says why."""


class InvalidDocument(RedispatchError):
    """A document has errors. `report` holds the findings."""

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report

    def __str__(self) -> str:
        errors = self.report.errors
        more = and_more(len(errors) - MOST_ERRORS, exact=not self.report.omitted)
        return "\n".join([*map(str, errors[:MOST_ERRORS]), *more])


class UnknownVersion(RedispatchError):
    """No such format or version is known, or none for the day in question."""


class UnusableSchema(RedispatchError):
    """A file given as an XSD is not one that can be used."""


class UnusableMasterData(RedispatchError):
    """Master data cannot be read, have errors or contradict each other."""


class CannotAcknowledge(RedispatchError):
    """No ACK can be written for a file."""


class Unanswerable(CannotAcknowledge):
    """What the file holds allows no ACK, so trying again with the same options is of no use."""

    @property
    def problem(self) -> str:
        """What is wrong with the file, without advice on arguments."""
        return str(self)


class MissingAddresses(Unanswerable):
    """The file does not say whom the ACK is from or for. `names` are the arguments to pass."""

    def __init__(self, names: Iterable[str], cause: str | None = None) -> None:
        self.names = tuple(names)
        self.cause = cause
        super().__init__(self.names, cause)

    def __str__(self) -> str:
        return self.asking_for(", ".join(self.names))

    @property
    def problem(self) -> str:
        return self.cause or tr("the ACK's addresses cannot be read from the file")

    def asking_for(self, arguments: str) -> str:
        """The message, with the arguments named as the caller knows them, such as by flags."""
        if self.cause:
            return tr(
                "{cause}. So the ACK's addresses cannot be read from the file; give {arguments}",
                cause=self.cause,
                arguments=arguments,
            )
        return tr(
            "the ACK's addresses cannot be read from the file; give {arguments}",
            arguments=arguments,
        )


class UnusableLedger(RedispatchError):
    """A ledger is damaged, is not ours, or cannot be written. Nothing was answered past that."""


class CannotForward(RedispatchError):
    """A document is not one that a data provider passes on."""


class Cure(NamedTuple):
    """The keys that the description of a refused table needs."""

    table: Mapping[str, object]
    # By the names of the columns of each series.
    series: Mapping[tuple[str, ...], Mapping[str, object]]
    # Those of the series that are to be left out.
    dropped: tuple[tuple[str, ...], ...] = ()


class CannotBuild(RedispatchError):
    """Values, fields or a table do not make a document. `args` holds every problem.

    Where a description of the table would help, `description` has its lines, as TOML.
    """

    cures: tuple[Cure, ...] = ()
    description = ""

    def __str__(self) -> str:
        return "\n".join(filter(None, (self.problems(), self.description)))

    def problems(self) -> str:
        """The message without the description."""
        more = and_more(len(self.args) - MOST_PROBLEMS)
        return "\n".join([*self.args[:MOST_PROBLEMS], *more])

    def cured_by(self, *cures: Cure | None) -> Self:
        """Notes what a description would have to say, and returns this error."""
        self.cures += tuple(cure for cure in cures if cure is not None)
        return self


class StoppedEarly(CannotBuild):
    """So much is wrong that the rest was not read. `args` holds the problems found until then."""

    def problems(self) -> str:
        remark = tr("reading stopped there, so there may be more")
        return f"{super().problems()}\n{remark}"


class CannotExport(RedispatchError):
    """A document does not fit the table or picture that was asked for."""


class MissingExtra(RedispatchError, ImportError):
    """An optional package is needed; the message has the install command."""
