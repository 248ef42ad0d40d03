"""What the archive's earlier editions said, for the summary and the record of errors."""

import csv
import io
import tomllib
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from epireport.archive.edition import Edition
from epireport.archive.forecasts import read_forecasts_csv
from epireport.archive.manifest import CONFIG, FORECASTS, INDICATORS
from epireport.config import record_key
from epireport.forecast.model import Forecast
from epireport.report.record import SCORED_LENGTHS
from epireport.report.value import Past

SCORED = timedelta(days=120)
"""How far back published forecasts are scored. The daily workflow restores as many."""
PROMPT = timedelta(days=2)


def recall(editions: Sequence[Edition], day: date) -> Past:
    earlier = [each for each in editions if each.date < day]
    if not earlier:
        return Past()
    last = earlier[-1]
    rows = csv.DictReader(io.StringIO(last.read(INDICATORS))) if last.has(INDICATORS) else ()
    scored = [each for each in earlier if day - each.date <= SCORED and each.has(FORECASTS)]
    first: dict[str, dict[tuple[str, str, str, date], Forecast]] = defaultdict(dict)
    for edition in scored:
        name, keys = f"{FORECASTS} of {edition.date}", _record_keys(edition)
        for section, each in read_forecasts_csv(
            edition.read(FORECASTS),
            name,
            SCORED_LENGTHS,
            {id: key.partition(":")[2] or "covid-19" for id, key in keys.items()},
        ):
            first[keys.get(section, section)].setdefault((each.place, each.model, each.measure, each.origin), each)
    keys = _record_keys(last)
    return Past(
        last.date,
        {(keys.get(row["section"], row["section"]), row["place"]): row["risk"] for row in rows if row["risk"]},
        {section: tuple(forecasts.values()) for section, forecasts in first.items()},
        editions=len(scored),
        backdated=sum(each.manifest.built.date() - each.date > PROMPT for each in scored),
    )


def _record_keys(edition: Edition) -> dict[str, str]:
    """By section id. Files on two diseases, built in one folder, have the same section and often the same places."""
    sections = tomllib.loads(edition.read(CONFIG)).get("section", ()) if edition.has(CONFIG) else ()
    return {each["id"]: record_key(each["id"], each.get("disease")) for each in sections}
