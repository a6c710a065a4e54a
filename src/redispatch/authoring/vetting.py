"""What the author of a document wants checked beyond the rules: master data, and what to ignore.

A partner's file only gets a warning where it disagrees with our master data, since theirs may be
newer. A document of our own is refused for it.
"""

from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

from redispatch.authoring.assembling import Built
from redispatch.core.rules.master_data import held_strictly, needs_master_data
from redispatch.core.validation.pipeline import (
    NO_SIZE_LIMIT,
    CheckOptions,
    check_ignorable,
    inspect,
    loaded,
)
from redispatch.errors import InvalidDocument

if TYPE_CHECKING:
    from redispatch.core.validation.master_data import MasterData, MasterDataLike


class Vetting(NamedTuple):
    """The master data to hold a new document against, and the ids of warnings to leave out.

    An error cannot be left out, as the document would bounce.
    """

    master_data: "MasterData | None" = None
    ignore: Collection[str] = ()

    @classmethod
    def of(cls, master_data: "MasterDataLike | None", ignore: Collection[str]) -> "Vetting":
        """The vetting that a caller's arguments ask for."""
        check_ignorable(ignore)
        return cls(loaded(master_data), ignore)

    @property
    def check_options(self) -> CheckOptions:
        """How to check a document so that its report has the findings on master data."""
        ignored = frozenset(filter(needs_master_data, self.ignore))
        return NO_SIZE_LIMIT._replace(master_data=self.master_data, ignore=ignored)

    def judged(self, built: Built) -> Built:
        """A document that was checked with `check_options`, without the ignored warnings.

        Raises `InvalidDocument` if it disagrees with the master data.
        """
        findings = [finding for finding in built.report.findings if finding.rule not in self.ignore]
        report = held_strictly(built.report._replace(findings=findings))
        if not report.valid:
            raise InvalidDocument(report)
        return built._replace(report=report)

    def vetted(self, built: Built) -> Built:
        """Like `judged`, for a document that has not been held against the master data yet."""
        findings = list(built.report.findings)
        if self.master_data is not None:
            options = self.check_options._replace(rules=False)
            report = inspect(built.data, options, built.report.path).report
            findings += [finding.without_lines("") for finding in report.findings]
        return self.judged(built._replace(report=built.report._replace(findings=findings)))
