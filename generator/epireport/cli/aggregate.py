"""The command that turns a line list into counts."""

import logging
import sys
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from epireport.cli import flags

log = logging.getLogger(__name__)


def aggregate(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A line list, with a row for each case.")],
    day: Annotated[
        datetime | None,
        typer.Option(
            "--date",
            formats=flags.DAY,
            metavar="YYYY-MM-DD",
            help="Count the groups for this day's edition.",
            show_default="the last day in FILE",
        ),
    ] = None,
    disease: Annotated[
        str | None, typer.Option(help="What FILE lists, or which of its diseases to take.", show_default="all")
    ] = None,
    settings: flags.Set = None,
) -> None:
    """Write a line list's counts to standard output. They give the same report, and are fit to commit."""
    from epireport.config import source_of
    from epireport.read.faults import FaultReporter
    from epireport.read.questions import Dialect
    from epireport.read.reader import count_line_list

    options = flags.options(file, day=day, disease=disease, settings=settings)
    faults = FaultReporter(str(file), dialect=Dialect.FLAGS)
    counts = count_line_list(file.expanduser(), source_of(options.source_keys, "--set"), faults, options.day)
    if faults.inferences:
        log.info("%s: %s.", file, "; ".join(inference.clause for inference in faults.inferences))
    for warning in faults.warnings:
        log.warning("%s", warning)
    sys.stdout.write(counts.decode())
