"""Each preset against its publisher's real file. Expected values are worked out here with the csv module."""

import csv
import io
import json
import re
import zipfile
from collections import Counter
from datetime import date, datetime, timedelta
from functools import cache
from itertools import islice

import numpy as np
import openpyxl
import pyarrow.parquet as pq
import pytest

from builders import notes_text
from epireport.places import known
from tables import as_csv, as_xlsx, feed_of, places_of, reported

ECDC = "ecdc/casedistribution_2020-05-01.csv"
ISCIII = "isciii/serie_historica_acumulados_2020-05-01.csv"
DPC = "dpc/dpc-covid19-ita-regioni_2020-05-01.csv"
PROVINCES = "dpc/dpc-covid19-ita-province_2021-05-01_2021-07-31_concatenated.csv"
JHU = "jhu/time_series_covid19_confirmed_global.csv"
RKI = "COVID-19-Faelle_7-Tage-Inzidenz_Deutschland.csv"
DETECTIONS = "ecdc-erviss/nonSentinelTestsDetections.csv"


def cells(path):
    data = path.read_bytes()
    if path.suffix == ".zip":
        archive = zipfile.ZipFile(io.BytesIO(data))
        data = archive.read(archive.namelist()[0])
    text = data.decode("latin-1" if "serie_historica" in path.name else "utf-8-sig")
    return csv.reader(io.StringIO(text), delimiter="\t" if path.suffix == ".tsv" else ",")


def rows(path):
    lines = cells(path)
    header = [name.strip() for name in next(lines)]
    return (dict(zip(header, row, strict=False)) for row in lines)


@cache
def feed(path, preset, disease=None):
    found = feed_of(path, disease, preset=preset)
    assert found.warnings == ()
    return found


def total(places, measure):
    return sum(data.series[measure].cumulative[-1] for data in places.values() if measure in data.series)


def summed(places, measure):
    return sum(np.nansum(data.series[measure].values) for data in places.values() if measure in data.series)


def column_sum(path, column, keep):
    return sum(float(row[column]) for row in rows(path) if keep(row) and row[column] not in ("", "NA"))


def every(row):
    return True


def no_ship(row):
    return row["geoId"] != "JPG11668"


def on(column, start):
    return lambda row: row[column].startswith(start)


def all_ages_until(day):
    return lambda row: row["Altersgruppe"] == "00+" and row["Meldedatum"] <= day


def is_country(row):
    return not row["iso_code"].startswith("OWID") or row["iso_code"] == "OWID_KOS"


# The preset, its file, how many places it has, a measure, the column it comes from, and the rows that add up to it.
TOTALS = [
    (None, "hub/europe-daily.csv", 32, "cases", "cases", every),
    ("ecdc-daily", ECDC, 207, "cases", "cases", no_ship),
    ("ecdc-daily", "ecdc/casedistribution_2020-05-02.csv", 208, "deaths", "deaths", no_ship),
    ("ecdc-daily", "ecdc/casedistribution_2020-12-06.csv", 213, "cases", "cases", no_ship),
    ("ecdc-daily", "ecdc/nationalcasedeath_eueea_daily_2021-11-11.csv", 30, "cases", "cases", every),
    ("isciii", ISCIII, 19, "cases", "PCR+", on("FECHA", "30/4/2020")),
    ("isciii", ISCIII, 19, "admissions", "Hospitalizados", on("FECHA", "30/4/2020")),
    ("isciii", ISCIII, 19, "icu_admissions", "UCI", on("FECHA", "30/4/2020")),
    ("isciii", "isciii/serie_historica_acumulados_2020-04-01.csv", 19, "cases", "Casos", on("Fecha", "31/3/2020")),
    (
        "datadista",
        "datadista/ccaa_covid19_datos_isciii_2020-04-19.csv",
        19,
        "cases",
        "Casos",
        on("Fecha", "2020-04-18"),
    ),
    (
        "isciii-cases",
        "isciii/casos_tecnica_ccaa_2022-04.csv",
        19,
        "cases",
        "num_casos",
        lambda r: r["fecha"] < "2022-04-03",
    ),
    ("dpc-regions", DPC, 21, "deaths", "deceduti", on("data", "2020-05-01")),
    ("dpc-regions", "dpc/dpc-covid19-ita-regioni_2022-08-29.csv", 21, "cases", "totale_casi", on("data", "2022-08-29")),
    (
        "dpc-national",
        "dpc/dpc-covid19-ita-andamento-nazionale.csv",
        1,
        "cases",
        "totale_casi",
        on("data", "2025-01-08"),
    ),
    (
        "dpc-provinces",
        PROVINCES,
        107,
        "cases",
        "totale_casi",
        lambda r: r["data"] > "2021-07-31" and r["sigla_provincia"],
    ),
    (
        "owid",
        "owid/owid-covid-data_2021-04.zip",
        209,
        "cases",
        "total_cases",
        lambda r: r["date"] == "2021-04-24" and is_country(r),
    ),
    (
        "sciensano-cases",
        "sciensano/COVID19BE_CASES_AGESEX_2021-05-10.csv",
        11,
        "cases",
        "CASES",
        lambda r: r["PROVINCE"] != "NA" and r["DATE"] < "2021-05-07",
    ),
    ("sciensano-hospital", "sciensano/COVID19BE_HOSP_2023-02.csv", 11, "admissions", "NEW_IN", every),
    ("rki-cases", f"rki-incidence/{RKI}", 1, "cases", "Faelle_neu", all_ages_until("2026-08-20")),
    ("rki-cases", f"rki-incidence/vintage-2025-10-15/{RKI}", 1, "cases", "Faelle_neu", all_ages_until("2025-10-13")),
    (
        "rki-icu",
        "rki-icu/Intensivregister_Bundeslaender_Kapazitaeten.csv",
        16,
        "icu_admissions",
        "faelle_covid_erstaufnahmen",
        every,
    ),
    (
        "rki-flu",
        "rki-influenza/IfSG_Influenzafaelle.tsv",
        17,
        "cases",
        "Fallzahl",
        lambda r: r["Altersgruppe"] == "00+" and r["Region_Id"] != "NA",
    ),
    ("cdc-flu", "cdc-flu/target-hospital-admissions.csv", 53, "admissions", "value", every),
    (
        "who",
        "who/WHO-COVID-19-global-data.csv",
        234,
        "cases",
        "Cumulative_cases",
        lambda r: r["Date_reported"] == "2026-04-26" and len(r["Country_code"]) == 2,
    ),
    ("who", "who/WHO-COVID-19-global-data_2021-02.csv", 236, "deaths", "New_deaths", lambda r: r["Country"] != "Other"),
]


@pytest.mark.parametrize(("preset", "file", "count", "measure", "column", "keep"), TOTALS)
def test_events_add_up_to_the_publishers_total(shared, preset, file, count, measure, column, keep):
    path = shared / "data" / file
    places = places_of(feed(path, preset))
    assert total(places, measure) == column_sum(path, column, keep) > 0
    assert len(places) == count
    assert {data.place.name for data in places.values() if not known(data.place.id)} <= {
        "Bonaire",
        "Saba",
        "Sint Eustatius",
    }


LEVELS = [
    (
        "ecdc-hospital",
        "ecdc/hospitalicuadmissionrates_2021-07-11_4cols.csv",
        "icu",
        ["value"],
        on("indicator", "Daily ICU"),
    ),
    ("dpc-regions", DPC, "hospital", ["totale_ospedalizzati"], every),
    ("owid-vaccinations", "owid/vaccinations_2021-07-10.csv", "vaccinated", ["people_vaccinated"], is_country),
    (
        "rki-icu",
        "rki-icu/Intensivregister_Bundeslaender_Kapazitaeten.csv",
        "icu_beds",
        ["intensivbetten_belegt", "intensivbetten_frei"],
        every,
    ),
    (
        "google-mobility",
        "google/2020_ES_Region_Mobility_Report.csv",
        "mobility",
        ["retail_and_recreation_percent_change_from_baseline"],
        lambda r: not r["sub_region_2"],
    ),
]


@pytest.mark.parametrize(("preset", "file", "measure", "columns", "keep"), LEVELS)
def test_levels_are_the_publishers(shared, preset, file, measure, columns, keep):
    path = shared / "data" / file
    places = places_of(feed(path, preset))
    assert summed(places, measure) == sum(column_sum(path, column, keep) for column in columns) != 0
    assert all(map(known, places))


def test_the_printed_counts_of_1_may_2020_come_out(shared):
    files = {"europe": (ECDC, "ecdc-daily"), "spain": (ISCIII, "isciii"), "italy": (DPC, "dpc-regions")}
    sections = {
        name: places_of(feed(shared / "data" / file, preset), date(2020, 5, 1))
        for name, (file, preset) in files.items()
    }
    for row in rows(shared / "expected/2020-05-01.csv"):
        cases, deaths = (sections[row["section"]][row["place"]].series[measure] for measure in ("cases", "deaths"))
        found = {
            "cases": cases.cumulative[-1],
            "deaths": deaths.cumulative[-1],
            "cases_14d": np.nansum(cases.between(cases.end - timedelta(days=13), cases.end)),
        }
        for name in set(found) - set(row["not_reproducible"].split()):
            assert found[name] == int(row[name]), (row["name"], name)


def test_every_vintage_of_ecdcs_file_gives_the_1_may_report_data_to_30_april(shared):
    for path in sorted((shared / "data/ecdc").glob("[cC]*")):
        italy = places_of(feed(path, "ecdc-daily"), date(2020, 5, 1))["IT"]
        assert (italy.series["cases"].end, italy.series["cases"].cumulative[-1]) == (date(2020, 4, 30), 205463)
        assert 60e6 < italy.place.population < 61e6


def test_the_opening_total_of_the_2021_file_is_not_one_days_cases(shared):
    path = shared / "data/ecdc/nationalcasedeath_eueea_daily_2021-11-11.csv"
    cases = places_of(feed(path, "ecdc-daily"))["AT"].series["cases"]
    assert (cases.prior, cases.start, cases.values[0]) == (456112, date(2021, 3, 1), 1148)


def test_patients_on_the_day_are_not_read_as_madrids_admissions(shared):
    admissions = places_of(feed(shared / "data" / ISCIII, "isciii"))["ES-MD"].series["admissions"]
    assert admissions.values.tolist() == [162, 216, 226, 217]
    assert "patients on the day" in notes_text(admissions.flags[0].note)


@pytest.mark.parametrize(("preset", "file"), [("cases", JHU), ("deaths", JHU.replace("confirmed", "deaths"))])
def test_jhu_countries_are_their_main_row_or_the_sum_of_their_provinces(shared, preset, file):
    path = shared / "data" / file
    places = places_of(feed(path, f"jhu-{preset}"), date(2021, 7, 7))
    by_row = {(row["Country/Region"], row["Province/State"]): int(row["7/7/21"]) for row in rows(path)}
    expected = {
        "GB": by_row["United Kingdom", ""],
        "BM": by_row["United Kingdom", "Bermuda"],
        "KR": by_row["Korea, South", ""],
        "CA": sum(value for (country, _), value in by_row.items() if country == "Canada"),
    }
    assert {id: places[id].series[preset].cumulative[-1] for id in expected} == expected
    assert {id for id in places if not known(id)} == {"channel-islands"}


@pytest.mark.parametrize(
    ("disease", "pathogen"), [("covid-19", "SARS-CoV-2"), ("influenza", "Influenza"), ("rsv", "RSV")]
)
@pytest.mark.parametrize(
    ("preset", "file", "measure", "indicator"),
    [
        ("erviss", DETECTIONS, "cases", "detections"),
        ("erviss-severity", "ecdc-erviss/nonSentinelSeverity.csv", "admissions", "hospitaladmissions"),
    ],
)
def test_erviss_counts_each_countrys_total_once(shared, preset, file, measure, indicator, disease, pathogen):
    path = shared / "data" / file
    weeks = {
        (row["countryname"], row["yearweek"]): float(row["value"])
        for row in rows(path)
        if (row["pathogentype"], row["indicator"], row["age"]) == (pathogen, indicator, "total")
        and row["countryname"] != "EU/EEA"
    }
    assert total(places_of(feed(path, preset, disease)), measure) == sum(weeks.values()) > 0


@pytest.mark.parametrize(
    ("preset", "file", "column", "keep", "period"),
    [
        (
            "erviss",
            "ecdc-erviss/variants.csv",
            "value",
            lambda r: r["indicator"] == "detections" and r["variant"] != "unk",
            7,
        ),
        (
            "erviss-variants",
            "ecdc-erviss/variants.csv",
            "value",
            lambda r: r["indicator"] == "detections" and r["variant"] != "unk",
            7,
        ),
        ("owid-variants", "owid/covid-variants.csv", "num_sequences", lambda r: r["variant"] != "non_who", 14),
    ],
)
def test_sequences_add_up_by_variant(shared, preset, file, column, keep, period):
    path, expected, found = shared / "data" / file, Counter(), Counter()
    for row in filter(keep, rows(path)):
        expected[row["variant"]] += float(row[column])
    for data in places_of(feed(path, preset)).values():
        found.update({name: counts.sum() for name, counts in data.sequences.counts.items()})
        assert (data.sequences.period, data.series) == (period, {})
    assert found == expected


def test_cdc_vintages_are_the_snapshots_that_were_published(shared):
    path = shared / "data/cdc-covid/time-series.parquet"
    snapshots = Counter()
    for row in pq.read_table(path, filters=[("target", "=", "wk inc covid hosp")]).to_pylist():
        snapshots[row["as_of"]] += np.nan_to_num(row["observation"] or 0)
    cdc = feed(path, "cdc-covid")
    assert cdc.vintages == tuple(sorted(snapshots))
    for day in cdc.vintages[::-12]:
        assert total(places_of(cdc, day), "admissions") == snapshots[day], day
    assert {"US", "US-AL"} <= set(places_of(cdc))


def test_swedens_sheets_add_up_to_its_own_summary(shared):
    path = shared / "data/sweden/Folkhalsomyndigheten_Covid19_2022-10.xlsx"
    book = openpyxl.load_workbook(path, read_only=True)
    _, *regions = book["Totalt antal per region"].values
    _, *deaths, _undated = book["Antal avlidna per dag"].values
    book.close()
    places = places_of(feed(path, "fohm"))
    sweden = places.pop("SE")
    assert sorted(data.series["cases"].cumulative[-1] for data in places.values()) == sorted(row[1] for row in regions)
    assert sweden.series["deaths"].cumulative[-1] == sum(row[1] for row in deaths)
    assert all(map(known, places))


def test_eurostats_rate_of_all_beds_becomes_a_count_with_a_note(shared):
    path = shared / "data/eurostat/hlth_rs_bds_2021-07-02_total-beds-only.json"
    cube = json.loads(path.read_text(encoding="utf-8"))
    index = {name: cube["dimension"][name]["category"]["index"] for name in ("geo", "time")}
    rate = cube["value"][str(index["geo"]["EL"] * len(index["time"]) + index["time"]["2017"])]
    beds = places_of(feed(path, "eurostat-beds"), date(2018, 6, 1))["GR"].series["beds"]
    assert reported(beds) == {"2017-12-31": round(rate * known("GR").population / 100_000)}
    assert "all hospital beds" in notes_text(beds.flags[0].note)


def test_countries_that_stopped_reporting_to_who_end_where_they_stopped(shared):
    places = places_of(feed(shared / "data/who/WHO-COVID-19-global-data.csv", "who"))
    assert (places["ES"].series["cases"].end, places["NA"].place.name) == (date(2023, 7, 2), "Namibia")


def typed(cell, slashed):
    """A cell as a spreadsheet holds it after opening a CSV file."""
    if re.fullmatch(r"-?\d+(\.\d+)?", cell):
        return float(cell) if "." in cell else int(cell)
    if re.match(r"\d{4}-\d\d-\d\d", cell):
        return datetime.fromisoformat(cell)
    return datetime.strptime(cell, slashed) if re.fullmatch(r"\d+/\d+/\d+", cell) else cell


def german(cell):
    if isinstance(cell, datetime):
        return f"{cell:%d.%m.%Y}"
    return cell if isinstance(cell, str) else f"{cell:,}".translate(str.maketrans(",.", ".,"))


def american(cell):
    return f"{cell.month}/{cell.day}/{cell:%y %H:%M}" if isinstance(cell, datetime) else cell


def contents(found):
    return {
        id: (
            data.place,
            {measure: (series.prior, reported(series)) for measure, series in data.series.items()},
            data.sequences and (data.sequences.dates, data.sequences.totals.tolist()),
        )
        for id, data in places_of(found).items()
    }


OTHERS = [("jhu-cases", JHU), ("erviss", DETECTIONS), ("owid-variants", "owid/covid-variants.csv")]


@pytest.mark.parametrize(("preset", "file"), sorted({row[:2] for row in [*TOTALS[1:], *LEVELS, *OTHERS]}))
def test_a_file_saved_again_by_a_spreadsheet_gives_the_same(shared, preset, file):
    header, *body = islice(cells(shared / "data" / file), 1500)
    part = [header, *body[: 3000 // len(header)]]
    if preset == "jhu-cases":
        part = [row[:90] for row in (header, *body[:30])]
    elif preset in ("isciii", "datadista", "erviss"):
        part = [header, *body[-400:]]
    slashed = "%m/%d/%y" if preset == "jhu-cases" else "%d/%m/%Y"
    held = [[typed(cell, slashed) for cell in row] for row in part]
    expected = contents(feed_of(as_csv(part), preset=preset))
    for content in (
        as_csv([map(german, row) for row in held], ";").encode("cp1252", "replace"),
        as_csv([map(american, row) for row in held], "\t").encode("utf-16"),
        as_xlsx(held),
    ):
        assert contents(feed_of(content, preset=preset)) == expected
