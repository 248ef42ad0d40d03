"""The weekly series that the seasonal member is learned from, each cut at a day as it is loaded."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from other_series import across, dengue_weeks, singapore_weeks
from training_data import released

from epireport.model.diseases import COVID

DISTURBED = ("2020-03-01", "2022-06-30")
"""Measures against COVID-19 suspended the seasons of other diseases."""
HHS_REGIONS = (
    *("CT ME MA NH RI VT", "NJ NY", "DE DC MD PA VA WV", "AL FL GA KY MS NC SC TN", "IL IN MI MN OH WI"),
    *("AR LA NM OK TX", "IA KS MO NE", "CO MT ND SD UT WY", "AZ CA HI NV", "AK ID OR WA"),
)


class Pool(NamedTuple):
    """Places of one feed. Tables have a row for each week's last day, and a column for each place."""

    name: str
    disease: str
    weight: float
    """Its share of the examples, for each year that it has."""
    table: pd.DataFrame
    counts_events: bool = True
    leading: pd.DataFrame | None = None
    country: str = ""


def pools(data: Path, until: date) -> Iterator[Pool]:
    for pool in (*_united_states(data, until), *_europe(data, until), *_elsewhere(data)):
        table = pool.table.sort_index()[: str(until)]
        table = table.loc[:, table.count() >= 20].dropna(how="all")
        if table.empty:
            continue
        table = table.asfreq("7D").astype(float)
        if pool.disease not in (COVID, "dengue"):
            table.loc[DISTURBED[0] : DISTURBED[1]] = float("nan")
        leading = None if pool.leading is None else pool.leading.reindex_like(table)
        yield pool._replace(table=table.where(table >= 0), leading=leading)


def _united_states(data: Path, until: date) -> Iterator[Pool]:
    rows = pd.read_csv(data / "hubs/us-flu-history.csv.gz")
    ill, visits, positive, tested, rate = (
        across(rows, "date", "place", name)
        for name in ("ili_visits", "all_visits", "positives", "specimens", "flusurv_rate")
    )
    share, positivity = 100 * ill / visits.where(visits > 0), 100 * positive / tested.where(tested > 0)
    nation = pd.DataFrame({"ill": share.US * positivity.US, "admitted": rate.US})
    yield Pool("US influenza, national", "influenza", 0.15, nation["2003":], False, country="US")
    states = slice("2010-10", None)
    yield Pool("US ILI", "influenza", 0.5, share[states], False, positivity, "US")
    yield Pool("US ILI times positivity", "influenza", 0.7, (share * positivity)[states], False, share, "US")
    yield Pool("US influenza positives", "influenza", 0.6, positive[states], True, share, "US")
    ill_in, visits_in, positive_in, tested_in = (_by_region(table[states]) for table in (ill, visits, positive, tested))
    share_in, positivity_in = ill_in / visits_in, positive_in / tested_in
    yield Pool("US regions, ILI times positivity", "influenza", 0.5, share_in * positivity_in, False, share_in, "US")
    yield Pool("US regions, positives", "influenza", 0.5, positive_in, True, share_in, "US")
    admitted = released(data / "hubs/cdc-flu-vintages.parquet", "admissions", until)
    yield Pool("US influenza admissions", "influenza", 3, admitted, True, share, "US")

    cdc = pd.read_parquet(data / "cdc-covid/time-series.parquet").query("target == 'wk inc covid prop ed visits'")
    cdc = cdc[pd.to_datetime(cdc.as_of) <= max(pd.Timestamp(until), pd.to_datetime(cdc.as_of).min())]
    emergency = across(cdc[cdc.as_of == cdc.as_of.max()], "target_end_date", "location", "observation")
    codes = pd.read_csv(data / "cdc-covid/locations.csv", dtype=str).set_index("location").abbreviation
    emergency = emergency.rename(columns="US-" + codes)
    yield Pool("US COVID-19 visits", COVID, 3, emergency, False, country="US")
    admitted = released(data / "hubs/cdc-covid-vintages.parquet", "admissions", until)
    yield Pool("US COVID-19 admissions", COVID, 3, admitted, True, emergency, "US")


def _by_region(table: pd.DataFrame) -> pd.DataFrame:
    """Sums of states, which are as smooth as a large state's admissions."""
    return pd.DataFrame(
        {
            region: table.filter([f"US-{state}" for state in region.split()]).sum(axis=1, min_count=1)
            for region in HHS_REGIONS
        }
    )


def _europe(data: Path, until: date) -> Iterator[Pool]:
    yield Pool("European ILI", "influenza", 1, released(data / "hubs/ecdc-ili-vintages.parquet", "cases", until))
    admitted = released(data / "hubs/ecdc-covid-vintages.parquet", "admissions", until)
    yield Pool("European COVID-19 admissions", COVID, 1.5, admitted["2021-06":])

    files = ("nonSentinelTestsDetections.csv", "nonSentinelSeverity.csv")
    rows = pd.concat(pd.read_csv(data / "ecdc-erviss" / name) for name in files)
    rows = rows[(rows.age == "total") & (rows.pathogen == rows.pathogentype) & (rows.countryname != "EU/EEA")]
    rows["date"] = pd.to_datetime(rows.yearweek + "-7", format="%G-W%V-%u")
    for pathogen, disease in {"Influenza": "influenza", "RSV": "rsv", "SARS-CoV-2": COVID}.items():
        found, tested, admitted = (
            rows[(rows.pathogen == pathogen) & (rows.indicator == name)].pivot_table(
                "value", "date", "countryname", "max"
            )
            for name in ("detections", "tests", "hospitaladmissions")
        )
        weight = 2.5 if disease == "rsv" else 1
        yield Pool(f"European {pathogen} detections", disease, weight, found, True, found / tested.where(tested > 0))
        if disease != COVID:
            yield Pool(f"European {pathogen} admissions", disease, 0.3, admitted, True, found)

    rki = pd.read_csv(data / "rki-influenza/IfSG_Influenzafaelle.tsv", sep="\t").query("Altersgruppe == '00+'")
    rki["day"] = pd.to_datetime(rki.Meldewoche + "-7", format="%G-W%V-%u")
    yield Pool("German influenza", "influenza", 0.5, across(rki, "day", "Region", "Fallzahl"), country="DE")


def _elsewhere(data: Path) -> Iterator[Pool]:
    canada = pd.read_csv(data / "own/canada_rvdss.csv").query("geo_type == 'lab'")
    for prefix, disease in {"rsv": "rsv", "hmpv": "metapneumovirus", "evrv": "rhinovirus"}.items():
        found = across(canada, "time_value", "geo_value", f"{prefix}_positive_tests")
        yield Pool(f"Canadian {disease}", disease, 1.5 if disease == "rsv" else 0.3, found, country="CA")
    yield Pool("Dengue in the Americas", "dengue", 0.4, dengue_weeks(data))
    yield Pool("Singapore's diseases", "various", 0.15, singapore_weeks(data), country="SG")
