"""CDC's weekly tables of notifiable diseases (NNDSS), as data.cdc.gov gives them."""

import re

import numpy as np
import pandas as pd

from epireport.model.diseases import disease_id
from epireport.read.faults import listed, quoted
from epireport.read.publishers.download import Download, mapped

_AREA, _YEAR, _WEEK = "Reporting Area | states", "Current MMWR Year | year", "MMWR WEEK | week"
_THIS_WEEK = ("Current week | m1", "Current week, flag | m1_flag")
_THIS_YEAR = ("Cumulative YTD Current MMWR Year | m3", "Cumulative YTD Current MMWR Year, flag | m3_flag")
_PART = re.compile(r", (imported|indigenous|confirmed|probable)$", re.IGNORECASE)
_WHOLE = re.compile(r", (total|all serogroups)$|^Arboviral diseases, |^Dengue virus infections, ", re.IGNORECASE)


def tidy(download: Download) -> Download:
    """Give one disease's cases, from the totals for the year so far.

    "Current week" holds only the cases that were reported within their own week, and so misses most of some diseases.
    """
    download, disease = _of_one_disease(download.filtered("Label"))
    areas = mapped(download.text(_AREA), lambda name: name.replace(".", "").title().replace(" Of ", " of "))
    years, weeks = download.numbers(_YEAR), download.numbers(_WEEK)
    download = download.with_column("area", areas, "place")
    download = download.with_column("MMWR year and week", download.text(_YEAR) + "-W" + download.text(_WEEK), "date")
    cumulative = bool(download.heading(_THIS_YEAR[0])) and not download.source.columns.get("cases")
    for heading, flag in (_THIS_WEEK, _THIS_YEAR):
        if name := download.heading(heading):
            figures = download.numbers(heading)
            figures = figures.mask(figures.isna() & (download.text(flag) == "-"), 0)
            download = download.with_column(name, _added(figures, [areas, years, weeks]))
    first = ~pd.MultiIndex.from_arrays([areas, years, weeks]).duplicated()
    download = download.with_rows(download.rows[first]).with_keys(disease=disease)
    if not cumulative:
        return download.with_keys(columns={"cases": download.heading(_THIS_WEEK[0]) or "Current week"})
    download.faults.infer("cases are the weekly rise in the year's total, which includes late reports")
    totals = _over_years(download.numbers(_THIS_YEAR[0]), areas[first], years[first], weeks[first])
    return download.with_column("cases so far", totals, "total_cases").with_keys(totals_reset=False)


def _of_one_disease(download: Download) -> tuple[Download, str]:
    """Keep a disease's own rows, or else those of its parts, such as imported and indigenous measles."""
    labels = download.text("Label")
    diseases = mapped(labels, lambda label: disease_id(_WHOLE.sub("", _PART.sub("", label))))
    exact = mapped(labels, disease_id)
    if download.source.disease not in set(diseases) and download.source.disease in set(exact):
        diseases = exact
    if download.source.disease and "Label" in download.source.filters:
        diseases = mapped(labels, lambda _: download.source.disease)
    sizes = diseases[labels != ""].value_counts()
    disease = download.picked({str(name): f"{size:,} rows" for name, size in sizes.items()})
    download = download.where(diseases == disease)
    weeks = [download.text(heading).str.upper().to_numpy() for heading in (_AREA, _YEAR, _WEEK)]
    part = mapped(download.text("Label"), _PART.search).astype(bool)
    download = download.where(~part | part.groupby(weeks).transform("all"))
    download = download.where(~download.rows.duplicated())
    if len(names := download.text("Label").unique()) > 1 or _PART.search(names[0]):
        download.faults.infer(f"the rows are those of {listed(list(map(quoted, names)))}")
    _refuse_repeats(download)
    return download, disease


def _refuse_repeats(download: Download) -> None:
    """Only the distinct parts of a disease may be added up."""
    parts = mapped(download.text("Label"), lambda label: found[1].lower() if (found := _PART.search(label)) else "")
    weeks = [download.text(heading).str.upper() for heading in (_AREA, _YEAR, _WEEK)]
    if (again := pd.MultiIndex.from_arrays([*weeks, parts]).duplicated()).any():
        fix = download.faults.written(filters={"Label": download.text("Label")[again].iloc[0]})
        problem = f"an area has two rows for one week. Remove one, or if their labels differ, add {fix}"
        raise download.faults.error(problem, download.rows.index[again].to_numpy())


def _added(figures: pd.Series, keys: list[pd.Series]) -> pd.Series:
    """Give each row the sum of the parts of its area and week, which is unknown if any of them is."""
    groups = [column.to_numpy() for column in keys]
    unknown = figures.isna().groupby(groups, dropna=False).transform("any")
    return figures.groupby(groups, dropna=False).transform("sum").mask(unknown)


def _over_years(totals: pd.Series, areas: pd.Series, years: pd.Series, weeks: pd.Series) -> pd.Series:
    """Add to each total the last totals of the area's earlier years."""
    order = np.argsort(weeks.to_numpy(), kind="stable")
    lasts = totals.iloc[order].groupby([areas.to_numpy()[order], years.to_numpy()[order]]).last().fillna(0)
    earlier = lasts.groupby(level=0).cumsum() - lasts
    return totals + earlier.reindex(pd.MultiIndex.from_arrays([areas, years])).to_numpy()
