"""Progress on standard error: a bar on a terminal, and one plain line a stage elsewhere."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

log = logging.getLogger(__name__)

Advance = Callable[[int, int | None], None]
"""A stage calls this with the work done so far, and all the work if that is known."""


def ignore_progress(done: int, total: int | None) -> None:
    """Stand in for a progress bar where there is none."""


@contextmanager
def stage(name: str) -> Iterator[Advance]:
    started = time.perf_counter()
    if sys.stderr.isatty() and log.isEnabledFor(logging.INFO):
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task(name, total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)
    else:
        yield ignore_progress
    log.info("%s: %.1f s", name, time.perf_counter() - started)
