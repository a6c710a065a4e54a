"""The documents that git tracks, with which the pre-commit hook compares the staged ones."""

import os
import subprocess

from redispatch.core.folders import is_document_name
from redispatch.errors import RedispatchError


def tracked_documents() -> list[str]:
    """In and below the working directory. Untracked files will not be there after a checkout."""
    try:
        listing = subprocess.run(["git", "ls-files", "-z"], capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise RedispatchError("--against-git needs git; name a folder with --against") from None
    except subprocess.CalledProcessError as error:
        cause = error.stderr.decode(errors="replace").strip()
        raise RedispatchError(f"git cannot list its files: {cause}") from None
    paths = map(os.fsdecode, listing.split(b"\0"))
    return [path for path in paths if is_document_name(path) and os.path.isfile(path)]
