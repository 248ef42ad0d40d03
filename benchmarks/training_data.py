"""The series that the ensemble's starting values are learned from.

Left out, so that they can judge it: European countries from 2021-03-07 to 2022-03-12, and the CDC's COVID-19
admissions. Reads the publishers' files directly, so that a change to the presets cannot move the starting values.
"""

from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pandas as pd

from epireport.model.calendar import Cadence, Calendar
from epireport.model.diseases import COVID
from epireport.model.place import Place
from epireport.model.series import PlaceData, Series, SeriesKey
from epireport.model.strata import EVERYONE
from epireport.places.lookup import find, known, known_entry, scope_of

Pools = dict[str, list[PlaceData]]
SCORED = (date(2021, 3, 7), date(2022, 3, 12))
DAILY_UNTIL = date(2023, 3, 1)
CUT_OFFS = (date(2023, 8, 31), date(2024, 8, 31), date(2025, 8, 31))
"""Weekly feeds are learned from up to each of these days: before each scored season, and for today."""


def daily_pools(data: Path) -> Pools:
    hub = pd.read_csv(data / "hub/europe-daily.csv", keep_default_na=False, parse_dates=["date"])
    europe = {measure: hub.pivot(index="date", columns="place", values=measure) for measure in ("cases", "deaths")}
    people = hub.groupby("place").population.first().to_dict()
    lookup = pd.read_csv(data / "jhu/UID_ISO_FIPS_LookUp_Table.csv", keep_default_na=False, na_values=[""])
    lookup = lookup[lookup.Province_State.isna()].dropna(subset=["iso2", "Population"]).set_index("Country_Region")
    world = {"cases": _jhu(data, "confirmed", lookup), "deaths": _jhu(data, "deaths", lookup)}
    world_people = lookup.set_index("iso2").Population.to_dict()
    who = pd.read_csv(data / "who/WHO-COVID-19-global-data_2021-02.csv", keep_default_na=False)
    region = who.groupby("Country_code").WHO_region.first()

    pools = {
        "europe before": _places(europe, people, "2020-03-01", str(SCORED[0] - timedelta(days=1))),
        "europe after": _places(
            world, world_people, str(SCORED[1] + timedelta(days=1)), str(DAILY_UNTIL), list(people)
        ),
        "italy": _italy(data),
    }
    for name, regions in {"americas": ["AMRO"], "asia": ["EMRO", "SEARO", "WPRO"], "africa": ["AFRO"]}.items():
        large = [code for code in region.index[region.isin(regions)] if world_people.get(code, 0) > 300_000]
        busiest = world["cases"].filter(large).sum().nlargest(20 if name == "africa" else 32).index
        pools[name] = _places(world, world_people, "2020-03-15", "2022-09-30", list(busiest))
    return pools


def admission_pools(data: Path) -> Pools:
    """Daily admissions beside cases: Italy's to intensive care, and Belgium's outside the scored year."""
    tests = pd.read_csv(data / "sciensano/COVID19BE_tests_2023-02.csv", parse_dates=["DATE"]).dropna()
    wards = pd.read_csv(data / "sciensano/COVID19BE_HOSP_2023-02.csv", parse_dates=["DATE"])
    belgium = {
        "cases": tests.pivot_table("TESTS_ALL_POS", "DATE", "PROVINCE", "sum"),
        "admissions": wards.pivot_table("NEW_IN", "DATE", "PROVINCE", "sum"),
    }
    for table in belgium.values():
        table["Belgium"] = table.sum(axis=1)
    return {
        "italy": _italy(data, first="2020-12-03"),
        "belgium before": _places(belgium, {}, "2020-04-01", str(SCORED[0] - timedelta(days=1)), country="BE"),
        "belgium after": _places(belgium, {}, str(SCORED[1] + timedelta(days=1)), "2023-01-31", country="BE"),
    }


def weekly_pools(data: Path, until: date) -> Pools:
    """Feeds that are weekly at the source. Each series is given as `cases`."""
    pools = {"us flu": released(data / "hubs/cdc-flu-vintages.parquet", "admissions", until).drop(columns="US")}
    found = pd.read_csv(data / "ecdc-erviss/nonSentinelTestsDetections.csv").drop_duplicates()
    found = found[(found.age == "total") & (found.pathogen == found.pathogentype) & (found.indicator == "detections")]
    found = found[found.countryname != "EU/EEA"]
    found["date"] = pd.to_datetime(found.yearweek + "-7", format="%G-W%V-%u")
    for pathogen, rows in found.groupby("pathogen"):
        pools[f"europe {pathogen}"] = rows.pivot_table("value", "date", "countryname", "max")
    first = str(SCORED[1] + timedelta(days=1))
    return {
        name: _places({"cases": table}, {}, first, str(until), cadence=Cadence.WEEKLY) for name, table in pools.items()
    }


def released(file: Path, measure: str, until: date) -> pd.DataFrame:
    """A hub's weeks up to a day, with places across: from the last release by then, or else from its first."""
    rows = pd.read_parquet(file).astype({"date": "datetime64[s]", "vintage": "datetime64[s]"})
    rows = rows[rows.vintage <= max(pd.Timestamp(until), rows.vintage.min())]
    begins = rows.groupby("vintage").date.min()
    dropped = (rows.vintage == begins.idxmin()) & (rows.date < begins.iloc[-1])  # later releases drop old seasons
    rows = rows[dropped | (rows.vintage == begins.index[-1])]
    return rows.pivot(index="date", columns="place", values=measure)[: str(until)]


def located(name: str, population: float | None = None, country: str = "") -> Place:
    """A place that knows its country, and so its holidays. Without `country`, the name is an id or a country's."""
    entry = None if country else known_entry(name) or find(name, scope_of(None))
    return Place(name, name, population, parent=known(country or (entry.country if entry else "")))


def by_week(places: list[PlaceData]) -> list[PlaceData]:
    """Daily series added up into the weeks that end on their last day."""

    def weekly(series: Series) -> Series:
        skipped = len(series) % 7
        sums = np.nan_to_num(series.values[skipped:]).reshape(-1, 7).sum(axis=1)
        return Series(series.key, series.day(skipped + 6), sums, Cadence.WEEKLY)

    return [replace(data, series={name: weekly(series) for name, series in data.series.items()}) for data in places]


def latest(data: PlaceData, days: int) -> PlaceData:
    """A place with only the last days of each series."""

    def tail(series: Series) -> Series:
        first = series.last_days(days)
        first += int(np.argmax(~np.isnan(series.values[first:])))
        return replace(series, start=series.day(first), values=series.values[first:])

    return replace(data, series={name: tail(series) for name, series in data.series.items()})


def alone(places: list[PlaceData], measure: str) -> list[PlaceData]:
    """One measure of each place, given as `cases`."""
    return [replace(data, series={"cases": _as_cases(data.series[measure])}) for data in places]


def _as_cases(series: Series) -> Series:
    return replace(series, key=series.key._replace(measure="cases"))


def thinned(places: list[PlaceData]) -> list[PlaceData]:
    """A random sample of each place's cases, from 0.3 to 30 a day on average, as a district or a ward would have."""
    random = np.random.default_rng(0)

    def sample(series: Series) -> Series:
        counts = np.nan_to_num(series.values).clip(0).astype(int)
        return replace(series, values=random.binomial(counts, min(0.3 * 100 ** random.random() / counts.mean(), 1)))

    return [replace(data, series={"cases": sample(data.series["cases"])}) for data in places]


def _jhu(data: Path, name: str, lookup: pd.DataFrame) -> pd.DataFrame:
    table = pd.read_csv(data / f"jhu/time_series_covid19_{name}_global.csv")
    has_main_row = table["Province/State"].isna().groupby(table["Country/Region"]).transform("any")
    table = table[table["Province/State"].isna() | ~has_main_row]
    totals = table.iloc[:, 4:].groupby(table["Country/Region"].map(lookup.iso2)).sum().T
    totals.index = pd.to_datetime(totals.index, format="%m/%d/%y")
    return totals.diff()


def _italy(data: Path, first: str = "2020-02-25") -> list[PlaceData]:
    rows = pd.read_csv(data / "dpc/dpc-covid19-ita-regioni_2022-08-29.csv")
    rows["date"] = pd.to_datetime(rows.data.str[:10])
    wide = rows.pivot(index="date", columns="denominazione_regione")
    tables = {
        "cases": wide["totale_casi"].astype(float).diff(),
        "deaths": wide["deceduti"].astype(float).diff(),
        "admissions": wide["ingressi_terapia_intensiva"].astype(float),
    }
    ages = pd.read_csv(data / "dpc/popolazione-istat-regione-range.csv")
    codes = rows.groupby("denominazione_regione").codice_regione.last()
    people = codes.map(ages.groupby("codice_regione").totale_generale.sum()).dropna().to_dict()
    return _places(tables, people, first, None, country="IT")


def _places(tables, people, first, last, only=None, cadence=Cadence.DAILY, country="") -> list[PlaceData]:
    places = []
    for name in only or tables["cases"].columns:
        series = {}
        for measure, table in tables.items():
            if name in table and len(values := table[name].loc[first:last].dropna()) > 20:
                values = values.asfreq(f"{Calendar(cadence).period_days}D")
                series[measure] = Series(
                    SeriesKey(COVID, name, EVERYONE, measure), values.index[0].date(), values.to_numpy(), cadence
                )
        if series:
            places.append(PlaceData(located(name, people.get(name), country), series))
    return places
