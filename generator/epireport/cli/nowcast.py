"""The command that estimates what is not reported yet."""

import logging
import sys
from collections import defaultdict
from enum import StrEnum
from typing import Annotated

import typer

from epireport.cli import flags
from epireport.cli.file_sections import file_sections
from epireport.errors import suggest
from epireport.model.measures import EVENTS, RATIOS

log = logging.getLogger(__name__)


class ModelName(StrEnum):
    NOWCAST = "nowcast"
    CHAIN_LADDER = "chain-ladder"


def nowcast(
    file: flags.File,
    preset: flags.Preset = None,
    disease: flags.Disease = None,
    settings: flags.Set = None,
    day: flags.Day = None,
    measure: Annotated[
        str | None, typer.Option(help="A count of events, a percent or a rate.", show_default="the leading one")
    ] = None,
    model: Annotated[
        ModelName, typer.Option(help="chain-ladder is the textbook method, and needs report dates.")
    ] = ModelName.NOWCAST,
) -> None:
    """Write nowcasts.csv to standard output: the final figures to expect, once late reports are in."""
    if measure not in (None, *EVENTS, *RATIOS):
        advice = suggest(str(measure), (*EVENTS, *RATIOS))
        raise typer.BadParameter(f"There is no nowcast of '{measure}'. {advice}", param_hint="--measure")

    from epireport.exports.forecast_tables import forecasts_csv
    from epireport.forecast.model import Forecast
    from epireport.report.file_nowcasts import file_nowcasts
    from epireport.wording.formats import listed
    from epireport.wording.notes import sentence

    found, lacking = [], defaultdict(list)
    for section in file_sections(flags.options(file, day=day, preset=preset, disease=disease, settings=settings)):
        for answer in file_nowcasts(section, model.value, measure):
            if isinstance(answer, Forecast):
                found.append((section.id, answer))
            else:
                lacking[answer.reason].append(answer.place)
    for reason, places in lacking.items():
        log.info("No nowcast for %s. %s", listed(list(dict.fromkeys(places)), 5), sentence(reason))
    sys.stdout.write(forecasts_csv(found))
