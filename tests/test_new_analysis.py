"""A new measure is one row of the table, and a new analysis is one file and one line of the registry."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

import pytest

import printed

ROOT = Path(__file__).parents[1]
END, DAYS = date(2024, 3, 31), 42
SNEEZES = {"North": [300 + 3 * day for day in range(DAYS)], "South": [111] * DAYS}
CASES = {"North": 40, "South": 70}
TOY_MEASURE = 'Measure("sneezes", Kind.EVENTS, Phrase("sneezes"), PluralPhrase("sneeze", "sneezes")),'
TOY_ANALYSIS = '''
"""How many sneezes there are for each case."""

from dataclasses import dataclass

from epireport.analyses.analysis import DAILY, Analysis, Applies, one_by_one
from epireport.analyses.exhibits import Column, ColumnTable, Curve, Form, LineChart, Topic
from epireport.model.arrays import ratio
from epireport.model.notes import Note
from epireport.model.phrase import Phrase

TOPIC = Topic("noise", Phrase("How loud it is"))


@dataclass(frozen=True)
class Loudness:
    loudness: float
    curve: Curve
    notes: tuple[Note, ...]


def compute(place, section):
    sneezes, cases = place.data.series["sneezes"], place.data.series["cases"]
    ratios = ratio(sneezes.values, cases.values)
    notes = (Note("very_loud", ratio=ratios[-1]),) if ratios[-1] > 10 else ()
    return Loudness(float(ratios[-1]), Curve(sneezes, ratios, Phrase("Sneezes a case")), notes)


TOY = Analysis(
    "toy",
    Phrase("Loudness"),
    Applies(holds=("sneezes", "cases"), cadences=DAILY),
    one_by_one(compute),
    columns=(Column("loudness", Phrase("Loudness"), Form.DECIMAL, Phrase("Sneezes for each case."), key_figure=True),),
    notes={"very_loud": Phrase("Every case sneezes about {ratio} times.")},
    place_charts=(
        LineChart(
            "loudness",
            TOPIC,
            title=Phrase("Loudness by day"),
            units=Phrase("Sneezes for each case"),
            curves=lambda found: [found.curve],
            form=Form.DECIMAL,
        ),
    ),
    section_tables=(ColumnTable("loudness", TOPIC, title=Phrase("Loudest places"), columns=("loudness",)),),
)
'''
CONFIG = """
[[section]]
id = "town"
total = true
sources = [{ path = "table.csv" }]

[[section]]
id = "led"
measure = "sneezes"
places = ["South"]
pdf = "summary"
sources = [{ path = "table.csv" }]
"""


def insert(path, before, line):
    text = path.read_text(encoding="utf-8")
    assert text.count(before) == 1
    path.write_text(text.replace(before, f"{line}\n{before}"), encoding="utf-8")


@pytest.fixture(scope="module")
def site(tmp_path_factory, chart_cache):
    """The site that a copy of the package builds, once it has the toy measure and the toy analysis."""
    copy, project = tmp_path_factory.mktemp("copy"), tmp_path_factory.mktemp("project")
    for folder in ("generator", "templates", "content"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__", "*.egg-info"))
    package = copy / "generator/epireport"
    insert(package / "model/measures.py", '    Measure("hospital",', f"    {TOY_MEASURE}")
    (package / "analyses/toy.py").write_text(TOY_ANALYSIS, encoding="utf-8")
    insert(package / "analyses/registry.py", '    "outlook.OUTLOOK",', '    "toy.TOY",')

    rows = [
        f"{name},{END - timedelta(days=DAYS - 1 - day)},{CASES[name]},{count},100000"
        for name, counts in SNEEZES.items()
        for day, count in enumerate(counts)
    ]
    (project / "table.csv").write_text("\n".join(["place,date,cases,sneezes,population", *rows]), encoding="utf-8")
    (project / "epireport.toml").write_text(CONFIG, encoding="utf-8")
    build = ["build", "--date", str(END), "--offline", "--jobs", "1", "--cache", str(chart_cache)]
    environment = os.environ | {"PYTHONPATH": str(copy / "generator")}
    done = subprocess.run(
        [sys.executable, "-m", "epireport", *build], cwd=project, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return project / "site"


def page(site, path):
    return (site / path / "index.html").read_text(encoding="utf-8")


def words(html):
    return " ".join(re.sub(r"<[^>]*>", " ", html).split())


def table(site, name):
    with (site / "data" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


# In the North, the last day has 300 + 3 × 41 = 423 sneezes for 40 cases, and the last week 7 × 414 = 2,898 sneezes.
KEY_FIGURES = ("Loudness 10.57", "Sneezes 2,898 in the week to 31 Mar 2024")
NOTE = "Every case sneezes about 11 times."


def test_the_places_page_has_both_figures_both_charts_and_the_note(site):
    north = page(site, "town/north")
    assert [figure for figure in KEY_FIGURES if figure not in words(north)] == []
    assert "How loud it is" in words(north) and NOTE in words(north)
    assert 'data-chart="loudness"' in north and 'data-chart="latest-sneezes"' in north
    assert "Sneezes a case: 10.57 on 31 March 2024" in north
    assert "Sneezes: 414 on 31 March 2024" in north
    assert "Every case sneezes" not in words(page(site, "town/south"))


def test_the_sections_page_has_the_table_with_the_total_first(site):
    assert "4.85 North 10.57 South 1.59" in words(page(site, "town")).partition("Loudest places")[2]


def test_the_places_page_in_the_pdf_has_them_too(site):
    pages = printed.texts(site / f"archive/report-{END}.pdf")
    (north,) = (text for text in pages if NOTE in text)
    wanted = ("Loudness by day", "10.57", "2,898", "New sneezes a day")
    assert [text for text in wanted if text not in north] == []
    assert any("Loudest places" in text for text in pages)


def test_the_exports_have_the_figures_their_meaning_and_the_note(site):
    town = [row for row in table(site, "figures.csv") if row["section"] == "town"]
    values = {(row["place"], row["analysis"], row["figure"]): row["value"] for row in town}
    assert float(values["north", "toy", "loudness"]) == pytest.approx(423 / 40)
    assert float(values["total", "toy", "loudness"]) == pytest.approx((423 + 111) / 110)
    assert values["north", "other_measures", "latest_sneezes"] == "2898"
    assert values["total", "other_measures", "latest_sneezes"] == str(2898 + 777)
    assert [row["place"] for row in table(site, "indicators.csv") if NOTE in row["notes"]] == ["north"]
    series = [row for row in table(site, "series.csv") if (row["place"], row["measure"]) == ("north", "sneezes")]
    assert [int(row["value"]) for row in series] == SNEEZES["North"]
    resources = json.loads((site / "data/datapackage.json").read_text(encoding="utf-8"))["resources"]
    (figures,) = (resource["figures"] for resource in resources if resource["name"] == "figures")
    assert {"name": "loudness", "type": "number", "description": "Sneezes for each case.", "analysis": "toy"} in figures


def test_the_new_measure_is_forecast_and_can_lead_a_section(site):
    next_week = {
        (row["section"], row["place"]): float(row["value"])
        for row in table(site, "forecasts.csv")
        if (row["measure"], row["model"], row["quantile"], row["end"]) == ("sneezes", "baseline", "0.5", "2024-04-07")
    }
    assert next_week == {
        ("town", "north"): 2898,
        ("town", "south"): 777,
        ("town", "total"): 3675,
        ("led", "south"): 777,
    }
    (led,) = (row for row in table(site, "indicators.csv") if row["section"] == "led")
    assert (led["cases"], led["a14"], led["risk"]) == (str(111 * DAYS), str(111 * 14), "")
    assert "The week to 31 March 2024 had 777 sneezes" in words(page(site, "led/south"))
