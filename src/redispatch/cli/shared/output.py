"""The one way in which a command writes its result.

- Without a path, or with `-`, the result goes to standard output.
- A file that the user names is replaced in one step, and zipped if its name ends in `.gz`.
- In a folder the name is our choice, and it never replaces another document.
- No input is ever overwritten.
"""

import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

import click

from redispatch.cli.shared.console import STANDARD_STREAM, complain, say, say_bytes
from redispatch.cli.shared.project_file import settings_file
from redispatch.core.language import tr
from redispatch.core.wording import and_more, printable
from redispatch.errors import MOST_PROBLEMS, RedispatchError
from redispatch.system.safe_writing import as_chunks, create_file, write_file
from redispatch.system.zipping import GZIP_SUFFIX, as_named, is_zipped_name, plain_name, zipped

if TYPE_CHECKING:
    from redispatch.authoring.filing import Outgoing


def file_type(path: str | None) -> str:
    """What a name says of the content: `csv` for both `a.CSV` and `a.csv.gz`."""
    return os.path.splitext(plain_name(path or ""))[1][1:].lower()


class Output:
    """Where `-o` leads. Make it before the work, so that a wrong call is refused at once.

    `inputs` are all the files that the command reads, with None for one that was not given.
    The project's settings count as one, since every command reads them.
    """

    def __init__(
        self,
        path: str | None,
        inputs: Iterable[str | None] = (),
        *,
        gzip: bool = False,
        force: bool = False,
    ) -> None:
        if path is None:
            path = STANDARD_STREAM
        self._path = path
        self._gzip, self._force = gzip, force
        self._inputs: list[str] = []
        if not self._path:
            raise click.UsageError(tr("-o needs a path"))
        self.protect([*inputs, settings_file()])

    @property
    def is_stream(self) -> bool:
        return self._path == STANDARD_STREAM

    @property
    def is_folder(self) -> bool:
        """Whether the path names a folder. One that ends in a separator need not exist yet."""
        if self.is_stream:
            return False
        return os.path.isdir(self._path) or os.path.basename(self._path) in ("", os.curdir)

    def protect(self, inputs: Iterable[str | None]) -> None:
        """Add to the files that must not be overwritten."""
        self._inputs += filter(None, inputs)
        if not self.is_stream:
            self._refuse_input(self._path)

    def write(self, data: bytes | Iterable[bytes]) -> None:
        """Write a result for which we have no name."""
        if self.is_folder:
            raise RedispatchError(tr("{path} is a folder; name the file to write", path=self._path))
        is_plain_file = not self.is_stream and not is_zipped_name(self._path)
        if self._gzip and is_plain_file:
            raise click.UsageError(tr("with --gzip, name a folder or a file that ends in .gz"))
        chunks = as_chunks(data)
        if self._gzip or is_zipped_name(self._path):
            chunks = zipped(chunks)
        if self.is_stream:
            say_bytes(chunks)
        else:
            write_file(self._path, chunks)

    def write_documents(self, documents: Sequence["Outgoing"]) -> None:
        """Write documents. For several, a path is a folder unless it is named like a document."""
        is_document_name = file_type(self._path) == "xml" or is_zipped_name(self._path)
        if self.is_folder:
            self._fill_folder(documents)
        elif len(documents) == 1:
            self.write(documents[0].data)
        elif self.is_stream or is_document_name:
            raise click.UsageError(
                tr("the table makes {count} documents; give -o FOLDER", count=len(documents))
            )
        else:
            self._fill_folder(documents)

    def write_ack(self, answered_path: str, data: bytes) -> None:
        """Write an ACK. In a folder it gets the name of its file, and a number if need be."""
        from redispatch.inbox.ack_files import ack_file_name, add_ack

        if not self.is_folder:
            self.write(data)
            return
        self._make_folder()
        written = add_ack(self._path, answered_path, data, self._gzip)
        usual = ack_file_name(answered_path, gzip=self._gzip)
        if os.path.basename(written) != usual:
            complain(
                printable(
                    tr("{usual} is taken, so the ACK is {written}", usual=usual, written=written)
                )
            )

    def _fill_folder(self, documents: Sequence["Outgoing"]) -> None:
        """Write each document under its name, once it is clear that all of them may be written."""
        suffix = GZIP_SUFFIX if self._gzip else ""
        targets = {os.path.join(self._path, new.name + suffix): new for new in documents}
        if len({path.lower() for path in targets}) < len(documents):
            raise RedispatchError(
                tr("two documents would get the same file name; build them apart")
            )
        taken = set(filter(os.path.lexists, targets))
        for path in taken:
            self._refuse_input(path)
            if os.path.isdir(path):
                raise RedispatchError(
                    tr("{path} is a folder, so no document can have that name", path=path)
                )
        self._make_folder()
        if not self._force:
            self._refuse_conflicts(targets)
        for path, new in targets.items():
            content = as_named(path, new.data)
            if path in taken:
                write_file(path, content)
            elif not create_file(path, content):
                raise RedispatchError(
                    tr("{path} was written by another program in the meantime", path=path)
                )
            say(printable(path))

    def _refuse_conflicts(self, targets: dict[str, "Outgoing"]) -> None:
        """Refuse documents whose identification and revision the folder has for another one."""
        from redispatch.authoring.filing import Conflict, Folder

        folder = Folder(self._path)
        conflicts: list[Conflict] = []
        for path, new in targets.items():
            conflicts.extend(folder.conflicts(new, path))
        causes = [conflict.message for conflict in conflicts if conflict.forbids]
        if causes:
            advice = tr(
                "Nothing was written, since a receiver takes one document under an identification"
                " and revision. Revise the newest revision or give another identification;"
                " --force writes all the same."
            )
            more = and_more(len(causes) - MOST_PROBLEMS)
            raise RedispatchError("\n".join([*causes[:MOST_PROBLEMS], *more, advice]))
        for conflict in conflicts:
            if not self._is_input(conflict.path):
                complain(
                    printable(
                        tr("warning: {conflict}; send only one of them", conflict=conflict.message)
                    )
                )

    def _make_folder(self) -> None:
        try:
            os.makedirs(self._path, exist_ok=True)
        except FileExistsError as error:
            raise RedispatchError(
                tr("{path} is a file, not a folder", path=error.filename)
            ) from None

    def _refuse_input(self, path: str) -> None:
        if self._is_input(path):
            raise RedispatchError(
                tr("{path} is the input; write the result to another file", path=path)
            )

    def _is_input(self, path: str) -> bool:
        """Whether the command reads this file, whichever link or spelling leads to it."""
        target = os.path.realpath(path)
        if not os.path.isfile(target):
            return False
        status = os.stat(target)
        for source in self._inputs:
            with suppress(OSError, ValueError):  # reading it will say what is wrong
                if os.path.samestat(status, _status_of(source)):
                    return True
        return False


def _status_of(source: str) -> os.stat_result:
    """The status of an input's file. Standard input may be one too, as in `- < a.xml`."""
    if source == STANDARD_STREAM and sys.stdin is not None:
        return os.fstat(sys.stdin.fileno())
    return os.stat(source)
