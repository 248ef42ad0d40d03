"""DHIS2's analytics: the JSON and CSV of its API, and pivot tables as its apps download them."""

import re
from collections.abc import Sequence
from typing import Any

import pandas as pd

from epireport.read.faults import quoted
from epireport.read.headings import key, role_of
from epireport.read.publishers.dhis2_items import with_meanings
from epireport.read.publishers.download import Download, mapped, melted
from epireport.read.source import COUNTS

DATA, PERIOD, UNIT, VALUE = "Data", "Period", "Organisation unit", "Value"
_HEADINGS = {"dx": DATA, "pe": PERIOD, "ou": UNIT, "value": VALUE}
_SPELLINGS = {
    DATA: "Data | dataname | dataelement | dataid | dx",
    PERIOD: "periodid | Period | periodname | pe",
    UNIT: "organisationunitname | Organisation unit | orgunit | organisationunitid | ou",
    VALUE: "Value",
}
_DESCRIPTIVE = re.compile(
    r"(data|period|organisationunit)(id|name|code|description)?|dataelement|orgunit(level\d+)?|dx|pe|ou|value|"
    r"numerator|denominator|factor|multiplier|divisor|storedby|lastupdated|created|comment|followup|deleted|"
    r"reportingmonthname|paramorganisationunitname|organisationunitisparent|"
)
_PERIOD = re.compile(r"\d{4}(\d\d|\d{4}|-\d\d(-\d\d)?|[A-Za-z]{0,3}[WQS]\d+|\d\dB)?|(Week |W)\d.*|[^\W\d]+ \d{4}")
_DATED_WEEK = re.compile(r".*\d{4}-\d\d-\d\d - (\d{4}-\d\d-\d\d)")


def analytics_rows(document: dict[str, Any]) -> list[list[Any]]:
    """Return an analytics response as a header and rows, with names in place of all ids but those of periods."""
    about = document.get("metaData", {})
    names = about.get("names") or {id: item.get("name", id) for id, item in about.get("items", {}).items()}
    dimensions = [header["name"] for header in document["headers"]]
    headings = [
        _HEADINGS.get(header["name"]) or header.get("column") or header["name"] for header in document["headers"]
    ]
    rows = [list(row) for row in document["rows"]]
    for dimension, heading in (("dx", DATA), ("pe", PERIOD), ("ou", UNIT)):  # a filter is in no column
        chosen = about.get("dimensions", about).get(dimension, [])
        if dimension not in dimensions and (len(chosen) == 1 or (chosen and dimension != "pe")):
            dimensions, headings = [*dimensions, dimension], [*headings, heading]
            rows = [[*row, " + ".join(names.get(id, id) if dimension != "pe" else id for id in chosen)] for row in rows]
    for at in (at for at, dimension in enumerate(dimensions) if dimension not in ("pe", "value")):
        ids = pd.Series([row[at] for row in rows], dtype=object)
        for row, name in zip(rows, _told_apart(mapped(ids, lambda id: names.get(id, id)), ids), strict=True):
            row[at] = name
    return [headings, *rows]


def has_shape(rows: Sequence[Sequence[str]]) -> bool:
    """A table of the user's own may have a heading or two from DHIS2, beside its own date and figures."""
    headings = set(map(key, rows[0]))
    own = {found[0] for name in rows[0] if not _DESCRIPTIVE.fullmatch(key(name)) and (found := role_of(name))}
    if "value" in headings:
        named = headings & {"data", "dataelement"} and headings & {"period", "organisationunit"}
        return bool(named) and not own & {"date", "place", *COUNTS}
    described = {"periodid", "periodname"} <= headings or {"organisationunitid", "organisationunitname"} <= headings
    return described and "date" not in own and "period" not in headings


def tidy(download: Download) -> Download:
    """Give a row for each data item, period and organisation unit. Any further dimension is a stratum."""
    found = {name: download.heading(spellings) for name, spellings in _SPELLINGS.items()}
    others = [name for name in download.rows.columns if not _DESCRIPTIVE.fullmatch(key(name))]
    strata = others if found[VALUE] else [name for name in others if _is_dimension(name, others)]
    for name, heading in found.items():
        download = download.with_column(name, download.rows[heading]) if heading else download
    if not found[VALUE]:
        download = _unpivoted(download, [name for name in others if name not in strata], found)
        strata = [name for name in strata if key(name).endswith("name")]
    if not download.heading(PERIOD):
        raise download.faults.error("has no periods. In DHIS2, move Period from the filter to the rows or columns.")
    download = download.with_column(PERIOD, mapped(download.text(PERIOD), _period), "date")
    if download.text(PERIOD).str.fullmatch(r"\d{4}-?W\d+|W\d+ \d{4}").any():  # other weeks are named, as in 2024SunW5
        download = download.with_keys(weeks="iso")
    if download.heading(UNIT):
        download = _placed(download)
    return with_meanings(download.with_keys(strata=strata, columns={"value": VALUE}), DATA)


def _is_dimension(heading: str, others: list[str]) -> bool:
    """Tell whether a pivot table's column describes the row: such a dimension has columns for its id and name."""
    found = re.fullmatch(r"(.+)(id|name|code|description)", key(heading))
    return bool(found and {f"{found[1]}id", f"{found[1]}name"} <= set(map(key, others)))


def _unpivoted(download: Download, across: list[str], found: dict[str, str | None]) -> Download:
    """The columns of a pivot table are the items of whichever dimension its rows lack."""
    if not across:
        raise download.faults.error("has no column of figures. Download it again, with a data item.")
    if not found[PERIOD] and not all(map(_PERIOD.fullmatch, across)):
        raise download.faults.error(
            f"has no period of its own for the column {quoted(next(n for n in across if not _PERIOD.fullmatch(n)))}. "
            "In DHIS2, put Period in the rows, or download the plain data source as CSV or JSON."
        )
    dimension = next((name for name in (PERIOD, DATA, UNIT) if not found[name]), "Column")
    if dimension == "Column" and len(across) > 1:
        raise download.faults.error("has a further dimension across. In DHIS2, move it to the rows.")
    return download.with_rows(melted(download.rows, across, dimension, VALUE))


def _period(text: str) -> str:
    """A week's name, such as "Week 16 2023-04-17 - 2023-04-23", ends with its last day."""
    if found := _DATED_WEEK.fullmatch(text):
        return found[1]
    return f"{text[:4]}-{text[4:]}" if re.fullmatch(r"\d{6}", text) else text


def _placed(download: Download) -> Download:
    units = download.text(UNIT)
    if download.heading("organisationunitid"):
        units = _told_apart(units, download.text("organisationunitid"))
    levels = [name for name in download.rows.columns if re.fullmatch(r"orgunitlevel\d+", key(name))]
    depths = (download.rows[levels] != "").sum(axis=1)
    if depths.nunique() > 1:
        download = download.with_column("level", depths).with_column(UNIT, units, "place")
        return download.only_one("level", "has organisation units of several levels, which overlap.")
    return download.with_column(UNIT, units, "place")


def _told_apart(names: pd.Series, ids: pd.Series) -> pd.Series:
    """Return the names, with the id after any that several ids share."""
    shared = ids.groupby(names.to_numpy()).transform("nunique") > 1
    return names.mask(shared, names.astype(str) + " " + ids.astype(str))
