import csv
import io
from dataclasses import replace

import openpyxl
import pytest

import projects
from epireport.archive.forecasts import read_forecasts_csv
from epireport.exports.data_files import data_files, scores_csv
from epireport.exports.figure_tables import indicators_csv
from epireport.report.value import Record
from small_reports import FORMULA, configured, publication_of, rows


@pytest.fixture(scope="module")
def publication(tmp_path_factory):
    return publication_of(tmp_path_factory.mktemp("report"), scored=True)


@pytest.fixture(scope="module")
def files(publication):
    return data_files(publication)


def test_the_indicators_have_the_public_columns(files):
    assert files["data/indicators.csv"].decode().splitlines()[0] == (
        "section,place,name,date,population,cases,deaths,attack_rate,mortality,cases_14d,a14,"
        "rho7,epg,epg_est,risk,degree,cfr,lethality,lethality_lagged,ipc,notes,measure,unit,period,latest"
    )


def test_the_indicators_of_a_steady_place_are_those_worked_out_directly(files):
    total, namibia, _ = rows(files["data/indicators.csv"])
    expected = {"place": "NA", "date": "2021-07-09", "cases": "7000", "deaths": "70", "attack_rate": "350"}
    expected |= {
        "mortality": "3.5",
        "a14": "70",
        "rho7": "1",
        "epg": "70",
        "lethality": "1",
        "lethality_lagged": "1.25",
    }
    assert {key: namibia[key] for key in expected} == expected
    assert float(namibia["ipc"]) == pytest.approx(sum(1 / days for days in range(60, 70)) / 10, rel=1e-6)
    assert (total["place"], total["cases"]) == ("total", str(7000 + 67 * 20 - 3))


def test_an_undefined_indicator_is_empty_and_the_notes_say_why(files):
    row = rows(files["data/indicators.csv"])[-1]
    assert (row["name"], row["a14"], row["risk"], row["deaths"]) == (f"'{FORMULA}", "", "", "")
    assert "population is unknown" in row["notes"] and "No deaths are reported" in row["notes"]


def test_a_section_without_places_has_no_rows(publication):
    section = replace(publication.report.sections[0], places=(), total=None)
    assert rows(indicators_csv([section]).encode()) == []


def test_every_forecast_of_the_report_can_be_read_back(publication, files):
    held = [forecast for place in publication.report.sections[0].everyone for forecast in place.forecasts]
    read = read_forecasts_csv(files["data/forecasts.csv"].decode(), {"North": "covid-19"})
    assert {forecast.model for _, forecast in read} >= {"ensemble", "baseline", "ubrisk"}
    for forecast, (section, back) in zip(held, read, strict=True):
        assert (section, back.place, back.model) == ("North", forecast.place, forecast.model)
        assert back.values == pytest.approx(forecast.values, abs=1e-3)


def test_the_hubverse_file_holds_the_ensemble_alone(files):
    [hub] = [
        row["value"]
        for row in rows(files["data/hubverse/North.csv"])
        if (row["location"], row["target"], row["horizon"], row["output_type_id"]) == ("NA", "wk inc case", "2", "0.5")
    ]
    own = {tuple(row.values())[1:8]: row["value"] for row in rows(files["data/forecasts.csv"])}
    assert hub == own["NA", "ensemble", "cases", "2021-07-09", "2021-07-17", "2021-07-23", "0.5"]


def test_published_forecasts_and_backtests_are_scored_apart(publication):
    section = publication.report.sections[0]
    published = Record(summaries=(replace(section.backtest.summaries[0], count=999),))
    first, *rest = rows(scores_csv([replace(section, published=published)]).encode())
    assert (first["kind"], first["count"]) == ("published", "999")
    assert [(row["kind"], int(row["count"])) for row in rest] == [
        ("backtest", s.count) for s in section.backtest.summaries
    ]


def test_a_section_has_a_workbook_only_with_a_ubrisk_table(publication, files):
    sheet = openpyxl.load_workbook(io.BytesIO(files["North/ubrisk.xlsx"]))["Places"]
    assert {cell.value for cell in sheet["A"]} == {"Place", "The north", "Namibia", FORMULA}
    without = replace(publication, sections=(replace(publication.sections[0], tables={}),))
    assert not any(path.endswith(".xlsx") for path in data_files(without))


def test_a_demo_says_that_it_is_simulated(publication, files):
    demo = data_files(configured(publication, simulated=True))
    for path in ("data/indicators.csv", "data/scores.csv"):
        assert {row["notes"].startswith("Simulated") for row in rows(demo[path])} == {True}
    assert "data/hubverse/North-simulated.csv" in demo
    assert "SIMULATED" in openpyxl.load_workbook(io.BytesIO(demo["North/ubrisk.xlsx"])).active["A1"].value
    assert not any(b"Simulated data:" in data for data in files.values())


def test_the_same_publication_gives_the_same_bytes(publication, files):
    assert data_files(publication) == files


def test_a_place_without_the_leading_measure_is_dated_by_what_it_has(tmp_path):
    section = projects.section_of(tmp_path, projects.rows("A", [""] * 3, icu=4))
    (row,) = csv.DictReader(indicators_csv([section]).splitlines())
    assert (row["date"], row["cases"]) == (str(projects.END), "")


def test_the_other_figures_have_a_row_each_and_repeat_no_indicator(files):
    table = rows(files["data/figures.csv"])
    assert list(table[0]) == ["section", "place", "analysis", "figure", "value"]
    namibia = {row["figure"]: (row["analysis"], row["value"]) for row in table if row["place"] == "NA"}
    assert namibia["last_week"] == namibia["week_before"] == ("situation", "700")
    assert (namibia["stale"], namibia["deaths_date"]) == (("situation", "false"), ("situation", "2021-07-09"))
    assert (namibia["weekly_rate"], namibia["trend"]) == (("situation", "35"), ("growth", "steady"))
    assert not {"last_week_estimated", *rows(files["data/indicators.csv"])[0]} & set(namibia)
