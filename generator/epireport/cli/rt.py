"""The command that estimates Rt, or else the growth rate."""

from __future__ import annotations

import logging
import sys
from collections import defaultdict
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from epireport.cli import flags
from epireport.cli.file_sections import file_sections, named
from epireport.errors import ReportError
from epireport.model.serial_interval import SerialInterval

if TYPE_CHECKING:
    from epireport.analyses.growth.analysis import Growth
    from epireport.model.place import Place

log = logging.getLogger(__name__)


class ModelName(StrEnum):
    GROWTH = "growth"
    CORI = "cori"


def rt(
    file: flags.File,
    preset: flags.Preset = None,
    disease: flags.Disease = None,
    settings: flags.Set = None,
    day: flags.Day = None,
    serial_interval: Annotated[
        str | None, typer.Option(metavar="MEAN,SD", help="In days.", show_default="the disease's, if it has one")
    ] = None,
    model: Annotated[
        ModelName, typer.Option(help="cori is the textbook estimate from daily counts, and is not dated back.")
    ] = ModelName.GROWTH,
    delay: Annotated[
        int | None,
        typer.Option(
            metavar="DAYS", min=0, max=365, help="From infection to the dates in FILE.", show_default="by the disease"
        ),
    ] = None,
    trends: Annotated[bool, typer.Option("--trends", help="Write each place's trend and doubling time.")] = False,
) -> None:
    """Write rt.csv to standard output. Where the disease or the data allow no Rt, write the trends instead."""
    if model is ModelName.CORI and (trends or delay is not None):
        raise typer.BadParameter("--trends and --delay go with the default model.")
    interval = _interval(serial_interval) if serial_interval is not None else None

    from epireport.exports.growth_tables import GROWTH_COLUMNS, RT_COLUMNS, growth_row, rt_rows
    from epireport.exports.spreadsheet import table_csv
    from epireport.report.file_growth import file_growths

    found = []
    for section in file_sections(flags.options(file, day=day, preset=preset, disease=disease, settings=settings)):
        own = list(file_growths(section, model.value, interval, delay))
        found += [(section.id, place.id, growth) for place, growth in own]
        if not trends:
            _tell(section.section.disease, own, model)
    has_rt = any(growth.curve for _, _, growth in found)
    if model is ModelName.CORI and not has_rt:
        raise ReportError(f"The model {model} needs a serial interval. Give one with --serial-interval MEAN,SD.")
    if has_rt and not trends:
        rows = [row for *ids, growth in found if growth.curve for row in rt_rows(ids[0], ids[1], growth.curve)]
        sys.stdout.write(table_csv([RT_COLUMNS, *rows]))
        return
    if not trends:
        log.info("The table has the growth rate per day, and the doubling or halving time, in place of Rt.")
    if lacking := [place for _, place, growth in found if not growth.trend]:
        log.info("%s: no trend, for lack of two usable recent weeks or months.", named(lacking))
    rows = [growth_row(section_id, place, growth.trend) for section_id, place, growth in found if growth.trend]
    sys.stdout.write(table_csv([GROWTH_COLUMNS, *rows]))


def _interval(written: str) -> SerialInterval:
    try:
        mean, sd = map(float, written.split(","))
    except ValueError:
        raise typer.BadParameter("Write --serial-interval as the mean and the sd in days, as in 4.7,2.9.") from None
    try:
        return SerialInterval(mean, sd)
    except ValueError as error:
        raise typer.BadParameter(f"--serial-interval: {error}.") from None


def _tell(disease: str, found: list[tuple[Place, Growth]], model: ModelName) -> None:
    """Say what the estimates assume, and which places lack one."""
    from epireport.wording.notes import in_english

    for interval, delay in dict.fromkeys((growth.interval, growth.delay) for _, growth in found):
        if interval:
            source = f" for {disease}, from {interval.source}" if interval.source else ""
            log.info("The serial interval is %g days (sd %g)%s.", interval.mean, interval.sd, source)
            if model is ModelName.GROWTH:
                log.info("Each estimate is dated %d days before the middle of its window (--delay).", delay)
    lacking = defaultdict(list)
    for place, growth in found:
        if growth.no_rt:
            lacking[growth.no_rt].append(place.name)
    for note, names in lacking.items():
        advice = " Give one with --serial-interval MEAN,SD." if note.code == "no_serial_interval" else ""
        log.info("%s in %s: %s%s", disease, named(names), in_english(note), advice)
