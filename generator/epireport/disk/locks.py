"""Locks that let only one build at a time write to a folder."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import permutations
from pathlib import Path

from filelock import FileLock, Timeout

from epireport.disk.swap import disk_errors
from epireport.errors import ReportError

LOCK_TIMEOUT = 3600.0
"""A build waits this many seconds for another to finish."""

log = logging.getLogger(__name__)


@contextmanager
def locked(*folders: Path | None, timeout: float = LOCK_TIMEOUT) -> Iterator[None]:
    """Keep other builds out of these folders, waiting for one that is at work. A lock dies with its process.

    A build may lock a folder that it already holds. One folder inside another is refused, since each is replaced alone.
    """
    paths = sorted(folder.resolve() for folder in folders if folder)
    for outer, inner in permutations(paths, 2):
        if inner.is_relative_to(outer):
            raise ReportError(
                f"The site and the archive need separate folders, but {inner} is or lies in {outer}. "
                "Change --out or --archive."
            )
    with ExitStack() as stack:
        for path in paths:
            stack.callback(_acquire(path, timeout).release)
        yield


def _acquire(folder: Path, timeout: float) -> FileLock:
    if not folder.name:
        raise ReportError(f"{folder} cannot hold a site or an archive. Choose a folder inside it.")
    with disk_errors(folder):
        folder.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(folder.with_name(f".{folder.name}.lock"), is_singleton=True)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            log.warning("Another build is writing to %s. Waiting for it to finish.", folder)
            try:
                lock.acquire(timeout=timeout)
            except Timeout:
                raise ReportError(f"Another build is still writing to {folder}. Try again when it has ended.") from None
    return lock
