"""The command that tests a file's figures for alerts."""

import logging
import sys
from collections import defaultdict
from datetime import datetime
from enum import StrEnum
from typing import Annotated

import typer

from epireport.cli import flags
from epireport.cli.file_sections import file_project
from epireport.errors import ReportError

log = logging.getLogger(__name__)


class ModelName(StrEnum):
    AUTO = "auto"
    FARRINGTON = "farrington"
    EARS_C1 = "ears-c1"
    EARS_C2 = "ears-c2"


def alerts(
    file: flags.File,
    model: Annotated[
        ModelName, typer.Option(help="auto is what a build uses. The others are the textbook models.")
    ] = ModelName.AUTO,
    first: Annotated[
        datetime | None,
        typer.Option(
            "--from",
            formats=flags.DAY,
            metavar="YYYY-MM-DD",
            help="Test the periods that end on this day or later.",
            show_default="the last 56 days, 52 weeks or 24 months; all for a textbook model",
        ),
    ] = None,
    years: Annotated[int, typer.Option(metavar="N", help="The past years that Farrington's model uses.")] = 4,
    alpha: Annotated[
        float | None,
        typer.Option(metavar="CHANCE", help="The level of one test.", show_default="0.01, and 0.001 for textbook EARS"),
    ] = None,
    atypical: flags.Atypical = None,
    rule: Annotated[
        list[str] | None, typer.Option(metavar="TEXT", help='Such as "3 cases in 4 weeks". It can be repeated.')
    ] = None,
    preset: flags.Preset = None,
    disease: flags.Disease = None,
    settings: flags.Set = None,
    day: flags.Day = None,
) -> None:
    """Write alerts.csv to standard output: each period's figure, what was expected, and whether it is an alarm."""
    from epireport.analyses.alerts.textbook import Request
    from epireport.exports.alerts_table import COLUMNS, alert_rows
    from epireport.exports.spreadsheet import table_csv
    from epireport.report.file_alerts import file_alerts
    from epireport.wording.alerts import operator_lines

    spans = tuple(atypical or ())
    options = flags.options(file, day=day, preset=preset, disease=disease, settings=settings, atypical=spans)
    request = Request(first.date() if first else None, years, alpha)
    results = list(file_alerts(file_project(options), model.value, request, rule or ()))
    if not results:
        raise ReportError(f"{file} has no figures on or before that date. Give a later --date.")
    by_section = defaultdict(list)
    for section, place, found in results:
        by_section[section].append((place, found))
    for section, places in by_section.items():
        for line in operator_lines(places):
            log.info("%s%s", f"{section}: " * (len(by_section) > 1), line)
    rows = [row for section, place, found in results for row in alert_rows(section, place.id, found)]
    if not rows:
        log.info("No period could be tested. Farrington's model needs --years years before it, and EARS nine periods.")
    sys.stdout.write(table_csv([COLUMNS, *rows]))
