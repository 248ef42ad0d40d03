"""Real monthly counts, shares, rates, concentrations and levels, as places to forecast. None runs past `LAST_DAY`."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from epireport.model.calendar import Cadence
from epireport.model.measures import OF_TESTS, OF_VISITS
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series, SeriesKey

LAST_DAY = "2025-08-31"
STEPS = {Cadence.DAILY: "D", Cadence.WEEKLY: "7D", Cadence.MONTHLY: "ME"}
Named = Iterator[tuple[str, list[PlaceData]]]


def places(cadence: Cadence, unit: str = "", **tables: pd.DataFrame) -> list[PlaceData]:
    """A place for each column of the tables, which are named by measure and have a row for each period's last day."""
    held: dict[str, dict[str, Series]] = {}
    for measure, table in tables.items():
        for name, column in table.sort_index()[:LAST_DAY].items():
            if len(known := column.dropna()):
                values, key = known.asfreq(STEPS[cadence]).to_numpy(float), SeriesKey("other", str(name), (), measure)
                own_unit = unit if measure == "percent" else ""
                series = Series(key, known.index[0].date(), values, cadence, unit=own_unit)
                held.setdefault(str(name), {})[measure] = series
    return [PlaceData(Place(name, name), series) for name, series in held.items()]


def shares(cadence: Cadence, part: pd.DataFrame, whole: pd.DataFrame, unit: str) -> list[PlaceData]:
    counted = {"tests" if unit == OF_TESTS else "visits": whole}
    return places(cadence, unit, percent=100 * part / whole.where(whole > 0), **counted)


def across(rows: pd.DataFrame, day: str, place: str, value: str) -> pd.DataFrame:
    return rows.groupby([pd.to_datetime(rows[day]), place])[value].sum(min_count=1).unstack()


def by_month(weeks: pd.DataFrame) -> pd.DataFrame:
    """Weeks shared evenly among their days, and summed over each month that has them all."""
    months = (weeks.asfreq("7D").resample("D").bfill() / 7).resample("ME")
    sums = months.sum()
    return sums.where(months.count().eq(sums.index.days_in_month, axis=0)).round()


def saturday(year: int, week: int) -> pd.Timestamp:
    """The last day of an MMWR week. The first one holds 4 January."""
    return pd.offsets.Week(weekday=5).rollforward(pd.Timestamp(year, 1, 4)) + pd.Timedelta(weeks=week - 1)


def dengue_weeks(data: Path) -> pd.DataFrame:
    rows = pd.read_csv(data / "own/opendengue_paho.zip").query("T_res == 'Week' and Year >= 2014")
    table = across(rows, "calendar_end_date", "full_name", "dengue_total")
    return table[table.index.weekday == 5]


def singapore_weeks(data: Path) -> pd.DataFrame:
    rows = pd.read_csv(data / "own/singapore_bulletin.csv")
    rows["day"] = [saturday(int(week[:4]), int(week[-2:])) for week in rows.epi_week]
    return across(rows, "day", "disease", "count_of_cases")


def monthly(data: Path) -> Named:
    who = pd.read_csv(data / "own/who_measles_month.csv")
    who["day"] = pd.to_datetime(who[["year", "month"]].assign(day=1)) + pd.offsets.MonthEnd()
    yield "Measles (WHO)", places(Cadence.MONTHLY, cases=across(who, "day", "country", "measles_total"))
    yield "Rubella (WHO)", places(Cadence.MONTHLY, cases=across(who, "day", "country", "rubella_total"))
    yield "Dengue (OpenDengue)", places(Cadence.MONTHLY, cases=by_month(dengue_weeks(data)))
    yield "Singapore's diseases", places(Cadence.MONTHLY, cases=by_month(singapore_weeks(data)))
    flu = pd.read_csv(data / "hubs/us-flu-history.csv.gz")
    ill, visits, positive = (
        by_month(across(flu, "date", "place", name)) for name in ("ili_visits", "all_visits", "positives")
    )
    yield "Influenza positives, US states", places(Cadence.MONTHLY, cases=positive)
    yield "ILI share of visits, US states, by month", shares(Cadence.MONTHLY, ill, visits, OF_VISITS)


def weekly(data: Path) -> Named:
    flu = pd.read_csv(data / "hubs/us-flu-history.csv.gz")
    ill, visits, positive, tested = (
        across(flu, "date", "place", name) for name in ("ili_visits", "all_visits", "positives", "specimens")
    )
    yield "ILI share of visits, US states", shares(Cadence.WEEKLY, ill, visits, OF_VISITS)
    yield "Influenza positivity, US states", shares(Cadence.WEEKLY, positive, tested, OF_TESTS)
    yield "Dengue, as a rate without a population", places(Cadence.WEEKLY, rate=dengue_weeks(data) / 100)
    rki = pd.read_csv(data / "rki-influenza/IfSG_Influenzafaelle.tsv", sep="\t").query("Altersgruppe == '00+'")
    rki["day"] = pd.to_datetime(rki.Meldewoche + "-7", format="%G-W%V-%u")
    yield "Influenza rate, German states", places(Cadence.WEEKLY, rate=across(rki, "day", "Region", "Inzidenz"))
    nation = pd.read_csv(data / "own/ilinet.csv", skiprows=1)
    nation["day"] = [saturday(year, week) for year, week in zip(nation.YEAR, nation.WEEK, strict=True)]
    yield "ILINet, national", places(Cadence.WEEKLY, percent=across(nation, "day", "REGION TYPE", "% WEIGHTED ILI"))
    loads = pd.read_csv(data / "own/amelag.tsv", sep="\t").query("not typ.str.contains('[+/]')")
    yield "Wastewater (AMELAG)", places(Cadence.WEEKLY, concentration=across(loads, "datum", "typ", "viruslast"))
    cdc = pd.read_parquet(data / "cdc-covid/time-series.parquet").query("target == 'wk inc covid prop ed visits'")
    cdc = cdc[cdc.as_of == cdc.as_of[pd.to_datetime(cdc.as_of) <= LAST_DAY].max()]
    emergency = 100 * across(cdc, "target_end_date", "location", "observation")
    yield "COVID-19 share of emergency visits, US states", places(Cadence.WEEKLY, percent=emergency)


def daily(data: Path) -> Named:
    tests = pd.read_csv(data / "sciensano/COVID19BE_tests_2023-02.csv")
    positive, tested = (across(tests, "DATE", "PROVINCE", name) for name in ("TESTS_ALL_POS", "TESTS_ALL"))
    yield "COVID-19 positivity, Belgian provinces", shares(Cadence.DAILY, positive, tested, OF_TESTS)
    belgium = pd.read_csv(data / "sciensano/COVID19BE_HOSP_2023-02.csv")
    yield (
        "In hospital, Belgian provinces",
        places(Cadence.DAILY, hospital=across(belgium, "DATE", "PROVINCE", "TOTAL_IN")),
    )
    italy = pd.read_csv(data / "dpc/dpc-covid19-ita-regioni_2022-08-29.csv").assign(day=lambda rows: rows.data.str[:10])
    in_care = across(italy, "day", "denominazione_regione", "terapia_intensiva")
    yield "In intensive care, Italian regions", places(Cadence.DAILY, icu=in_care)


def by_cadence(data: Path) -> dict[Cadence, Named]:
    return {Cadence.MONTHLY: monthly(data), Cadence.WEEKLY: weekly(data), Cadence.DAILY: daily(data)}
