"""Warnings for the operator: in the log, and in the summary of a GitHub Actions job."""

import html
import logging
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from epireport.errors import ReportError
from epireport.report.gather import Project
from epireport.wording import formats
from epireport.wording.language import ENGLISH, using_language

log = logging.getLogger(__name__)


def announce(warnings: Sequence[str], project: Project, *, strict: bool) -> None:
    """Log the warnings, and stop on any under --strict. The demo's faults are on purpose, and stop nothing."""
    for warning in warnings:
        log.warning("%s", warning)
    if path := os.environ.get("GITHUB_STEP_SUMMARY"):
        with suppress(OSError), Path(path).open("a", encoding="utf-8") as summary:
            summary.write(_summary(warnings, project))
    if strict and warnings and not project.simulated:
        count = "1 warning" if len(warnings) == 1 else f"{len(warnings):,} warnings"
        raise ReportError(f"Stopped by --strict after {count}. Nothing was published.")


def _summary(warnings: Sequence[str], project: Project) -> str:
    """Return one block of HTML, in which markdown is not read, so that names from the data stay text."""

    def text(words: str) -> str:
        return html.escape(" ".join(words.split()), quote=False)

    items = "".join(f"<li>{text(warning)}</li>\n" for warning in warnings) or "<li>No warnings.</li>\n"
    with using_language(ENGLISH):
        day = formats.day(project.day)
    return f"<h2>{text(project.config.title)}, {day}</h2>\n<ul>\n{items}</ul>\n\n"
