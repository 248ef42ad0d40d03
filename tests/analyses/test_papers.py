"""The papers' printed figures, from the publishers' own files."""

import csv
import re
from dataclasses import astuple, replace
from datetime import date
from functools import cache

import numpy as np
import pytest

from analysing import analyse, figures
from epireport.analyses.biocomsc.mobility import mobility_analysis
from epireport.analyses.biocomsc.onset import compare_onset
from epireport.analyses.biocomsc.timing import reached, timing
from epireport.analyses.settings import Settings
from epireport.analyses.variants.fits import fit_share, rising_variant
from epireport.read.merge import merge
from epireport.read.reader import read
from epireport.read.source import Source

MAY, JULY = date(2020, 5, 1), date(2021, 7, 9)
FILES = {
    "ecdc-daily": "ecdc/casedistribution_2020-05-01.csv",
    "isciii": "isciii/serie_historica_acumulados_2020-05-01.csv",
    "dpc-regions": "dpc/dpc-covid19-ita-regioni_2020-05-01.csv",
    "jhu-cases": "jhu/time_series_covid19_confirmed_global.csv",
    "jhu-deaths": "jhu/time_series_covid19_deaths_global.csv",
    "owid-variants": "owid/covid-variants.csv",
    "google-mobility": "google/2020_ES_Region_Mobility_Report.csv",
}


def with_population(data, population):
    return replace(data, place=replace(data.place, population=population))


@pytest.fixture(scope="module")
def load(shared):
    feed = cache(lambda preset: read(shared / "data" / FILES[preset], Source(preset=preset).resolved()))
    return lambda day, *presets: {data.place.id: data for data in merge([feed(name).at(day) for name in presets])}


@pytest.fixture(scope="module")
def printed(shared, load):
    """Each printed row of 1 May 2020 beside ours."""
    places = load(MAY, "ecdc-daily", "isciii", "dpc-regions")
    with (shared / "expected/2020-05-01.csv").open(encoding="utf-8") as file:
        return [(row, analyse(places[row["place"]], method="2020")) for row in csv.DictReader(file)]


@pytest.mark.parametrize(
    ("column", "share", "rounding"),
    [("cases", 0, 0), ("deaths", 0, 0), ("cases_14d", 0, 0), ("rho7", 0, 0.00501), ("epg", 0.08, 0.5)],
)
def test_every_reproducible_cell_of_the_2020_tables_is_reproduced(printed, column, share, rounding):
    rows = [(row, now) for row, now in printed if column not in row["not_reproducible"].split()]
    assert len(rows) > 55
    assert {row["place"]: now.figure(column) for row, now in rows} == {
        row["place"]: pytest.approx(float(row[column]), rel=share, abs=rounding) if row[column] else None
        for row, _ in rows
    }


def test_estimated_epg_is_within_four_percent_of_the_printed_countries_at_the_median(printed):
    rows = [(row, now) for row, now in printed if row["section"] == "europe"]
    assert [now.figure("epg_est") is None for _, now in rows] == [not row["epg_est"] for row, _ in rows]
    assert (
        np.median([abs(now.figure("epg_est") / float(row["epg_est"]) - 1) for row, now in rows if row["epg_est"]])
        < 0.04
    )


def test_the_time_indicators_are_the_printed_ones_for_28_of_32_countries(shared, load, printed):
    """Populations are the report's own, worked back from its attack rates.

    The report counts rows, and Spain lacks one. Its other three spans from 1 to 10 all end on 6 April, before those
    countries reached 10.
    """
    text = (shared / "papers/upc-report-2020-05-01.txt").read_text(encoding="utf-8")
    table = re.findall(r"^([A-Z][\w ]+)\t(\d+)\t(\d+)\t(\d+|ND)\t*$", text, re.MULTILINE)
    ids, places = {row["name"]: row["place"] for row, _ in printed}, load(MAY, "ecdc-daily")
    differ = {}
    for name, *cells in table:
        cases, rate = re.search(rf"^{name}\t([\d,]+)\t([\d.]+)\t", text, re.MULTILINE).groups()
        series, one = places[ids[name]].series["cases"], int(cases.replace(",", "")) / float(rate)
        ours = timing(series, one * 100_000)
        if [str(days or "ND") for days in astuple(ours)] != cells:
            differ[name] = series, ours, cells, reached(series, one)
    assert len(table) == 32
    assert set(differ) == {"Spain", "Bulgaria", "Slovakia", "Hungary"}
    spain, ours, cells, _ = differ.pop("Spain")
    assert int(cells[0]) == ours.days_since_50 - np.isnan(spain.values[-ours.days_since_50 :]).sum()
    assert all(int(cells[1]) == (date(2020, 4, 6) - first).days + 1 for _, _, cells, first in differ.values())


def test_the_uks_a14_on_7_july_2021_is_476(load):
    uk = load(date(2021, 7, 7), "jhu-cases")["GB"]
    now = analyse(with_population(uk, 67_886_004))
    assert (round(now.figure("a14")), *figures(now, "risk", "degree")) == (476, "high", 9)


@pytest.mark.parametrize(
    ("day", "lethalities"),
    [(date(2020, 4, 30), (4.06, 7.08)), (date(2020, 5, 14), (4.32, 5.26)), (date(2020, 7, 30), (3.35, 3.57))],
)
def test_cubas_two_lethalities_are_the_papers(load, day, lethalities):
    now = analyse(load(day, "jhu-cases", "jhu-deaths")["CU"])
    assert figures(now, "lethality", "lethality_lagged") == pytest.approx(lethalities, abs=0.005)


@pytest.mark.parametrize(("day", "controlled"), [(date(2020, 7, 18), True), (date(2020, 8, 8), False)])
def test_cuba_has_control_in_july_2020_and_loses_it_in_august(load, day, controlled):
    assert analyse(load(day, "jhu-cases", "jhu-deaths")["CU"]).figure("controlled") is controlled


def test_the_onsets_of_summer_2021_are_within_a_day_of_the_reports(load):
    report = {"CY": (6, 17), "LU": (6, 27), "GR": (6, 30), "DK": (7, 1), "NL": (7, 2)}
    places = load(JULY, "jhu-cases")
    places["CY"] = with_population(places["CY"], 1_200_000)  # the whole island, as in the report
    onset = compare_onset([places[code] for code in report])
    apart = [
        abs((crossing.onset - date(2021, *report[crossing.place.id])).days)
        for crossing in onset.places + onset.too_recent
    ]
    assert len(apart) == 5 and max(apart) <= 1


@pytest.mark.parametrize("country", ["ES", "DE", "FR", "NL"])
def test_delta_is_found_replacing_alpha_with_an_interval_that_holds_barcelonas_62_percent(load, country):
    sequences = load(JULY, "owid-variants")[country].sequences
    assert rising_variant(sequences) == ("Delta", "Alpha")
    advantage = fit_share(sequences, "Delta", "Alpha").advantage
    assert 0 < advantage.low < 0.62 < advantage.high


def test_spanish_regions_that_moved_less_and_locked_down_earlier_grew_slower(load):
    places = load(MAY, "isciii", "google-mobility")
    result = mobility_analysis(
        [data for id, data in places.items() if id != "ES"], date(2020, 3, 15), Settings(method="2020")
    )
    days = {point.place.id: point.days_from_lockdown for point in result.points}
    assert (days["ES-MD"], days["ES-CB"]) == (-4, 4)
    assert result.by_mobility.r > 0 > result.by_lockdown.r
