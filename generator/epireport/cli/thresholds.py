"""`epireport thresholds`."""

import logging
import sys
from collections import defaultdict
from enum import StrEnum
from typing import Annotated

import typer

from epireport.cli import flags
from epireport.cli.file_sections import file_sections, named

log = logging.getLogger(__name__)


class ModelName(StrEnum):
    PEAK_LOG_T = "peak_log_t"
    MEM = "mem"
    WHO = "who"


def thresholds(
    file: flags.File,
    model: Annotated[
        ModelName | None,
        typer.Option(
            help="A model that is named runs even on figures that show no season.",
            show_default="peak_log_t, where there is a season",
        ),
    ] = None,
    atypical: flags.Atypical = None,
    preset: flags.Preset = None,
    disease: flags.Disease = None,
    settings: flags.Set = None,
    day: flags.Day = None,
) -> None:
    """Write thresholds.csv to standard output: each place's epidemic and intensity thresholds, from past seasons."""
    from epireport.exports.spreadsheet import table_csv
    from epireport.exports.thresholds_table import COLUMNS, threshold_row
    from epireport.report.file_thresholds import file_thresholds
    from epireport.wording.notes import in_english

    spans = tuple(atypical or ())
    sections = file_sections(
        flags.options(file, day=day, preset=preset, disease=disease, settings=settings, atypical=spans)
    )
    rows, told = [], defaultdict(list)
    for section in sections:
        for place, found in file_thresholds(section, model.value if model else None):
            rows.append(threshold_row(section.id, place.id, found))
            for note in found.notes:
                told[in_english(note)].append(f"{section.id}: " * (len(sections) > 1) + place.name)
    for sentence, names in told.items():
        log.info("%s: %s", named(names), sentence)
    sys.stdout.write(table_csv([COLUMNS, *rows]))
