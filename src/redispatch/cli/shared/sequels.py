"""What `answer`, `revise` and `withdraw` share."""

from redispatch.cli.shared.console import complain, deliver
from redispatch.messages.wording import printable
from redispatch.objects.following import Followed


def hand_over(result: Followed, output: str | None) -> None:
    deliver(result.data, output)
    complain(*map(printable, result.remarks), *map(str, result.report.findings))
