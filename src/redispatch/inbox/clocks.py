"""The clock that stamps the files of a folder, which on a file server is not ours."""

import os
import time


def clock_lead(folder: str) -> int | None:
    """By how many seconds it is ahead of ours. None if we may not write there to find out."""
    try:
        if os.stat(folder).st_dev == os.stat(os.sep).st_dev:
            return 0
        import tempfile

        with tempfile.TemporaryFile(dir=folder, prefix=".redispatch-") as probe:
            return round(os.fstat(probe.fileno()).st_mtime - time.time())
    except OSError:
        return None
