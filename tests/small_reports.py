"""Small publications from made-up tables, for the tests of exports, feeds and cards."""

import csv
import io
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

from epireport.posts.content import Content
from epireport.publication import Publication
from epireport.report import compile, gather
from epireport.report.value import Past, Report

DAY = date(2021, 7, 9)
BUILT = datetime(2021, 7, 9, 6, 30, tzinfo=UTC)
DAYS = 70
FORMULA = "=SUM(A1) & <b>"
CONFIG = """
title = "Weekly fevers"
publisher = "Health & Care"
base_url = "https://example.org/report"

[[section]]
id = "North"
title = "The north"
total = true
sources = [{ path = "north.csv", name = "Agency", credit = "The Agency", licence = "CC BY 4.0" }]
"""


def north():
    """Namibia has 100 cases and a death a day. The other place has no population, a gap and a correction."""
    lines = ["place,date,cases,deaths,population"]
    for back in reversed(range(DAYS)):
        day = DAY - timedelta(days=back)
        lines += [f"NA,{day},100,1,2000000", f"{FORMULA},{day},{ {60: '', 61: 0, 62: -3}.get(back, 20) },,"]
    return "\n".join(lines) + "\n"


def publication_of(folder, config=CONFIG, files=None, scored=False):
    for name, text in {"epireport.toml": config, "north.csv": north(), **(files or {})}.items():
        (folder / name).write_text(text, encoding="utf-8")
    project = gather.from_config(folder / "epireport.toml", DAY, gather.Access(DAY, folder / "cache", offline=True))
    sections = (
        compile.compiled(inputs, project.config, DAY, Past() if scored else None) for inputs in project.sections
    )
    return Publication.of(Report(project.config, DAY, tuple(sections)), Content(), BUILT, (), True)


def configured(publication, simulated=False, **keys):
    config = publication.report.config.model_copy(update=keys)
    return replace(publication, report=replace(publication.report, config=config, simulated=simulated))


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode(), newline="")))
