"""A table of edits, with the verdict that each version of a format gives on them."""

import pytest


def by_version(documents, table):
    """`documents` names the example of each version, oldest first.

    A row has the edits and the verdicts, each under the first version that gives it.
    A verdict of None leaves versions out.
    """
    for title, (edits, verdicts) in table.items():
        expected = None
        for version, name in documents.items():
            expected = verdicts.get(version, expected)
            if expected is not None:
                yield pytest.param(name, edits, expected, id=f"{title}, {version}")


def documents_of(folder, *older, newest):
    return {version: f"{folder}/{version}" for version in older} | {newest: folder}
