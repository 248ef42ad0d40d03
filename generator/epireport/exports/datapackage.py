"""`datapackage.json`: the data files described as a Frictionless Data Package."""

import hashlib
import json
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any

from epireport.analyses.registry import COLUMNS
from epireport.citation import cite_report
from epireport.exports import figure_tables
from epireport.fetch.urls import public_url
from epireport.report.value import Credit, Report
from epireport.wording.language import translated
from epireport.wording.messages import gettext

SCHEMAS = Path(__file__).with_name("schemas.toml")
LICENCES = {
    "CC BY 4.0": ("CC-BY-4.0", "https://creativecommons.org/licenses/by/4.0/"),
    "EUPL 1.2": ("EUPL-1.2", "https://spdx.org/licenses/EUPL-1.2.html"),
    **{name: (name, f"https://spdx.org/licenses/{name}.html") for name in ("AGPL-3.0", "Apache-2.0", "MIT")},
}
"""The ids and addresses of licences, by the names that sources give them."""


def describe(report: Report, built: datetime, tables: Mapping[str, bytes], note: str = "") -> bytes:
    """The descriptor of `tables`, which are CSV files by their paths in the site. `note` leads every description."""
    config = report.config
    credits = [credit for section in report.sections for credit in section.credits]
    used = [credit for credit in credits if credit.last_day]
    about = gettext("The figures of the edition of {day}. Each source's own terms apply to its data.", day=report.date)
    package = {
        "profile": "tabular-data-package",
        "name": _name(report.title) or "situation-report",
        "title": report.title,
        "description": f"{note} {about}".strip(),
        "version": f"{report.date.year}.{report.date.month}.{report.date.day}",
        "created": built.isoformat(timespec="seconds"),
        "homepage": config.base_url,
        "citation": cite_report(report, "data/datapackage.json"),
        "contributors": [{"title": config.publisher, "role": "publisher"}] if config.publisher else [],
        "sources": _distinct(map(_source, used)),
        "licenses": _distinct(_licence(credit) for credit in used if credit.licence),
        "resources": [_resource(path, data, note) for path, data in tables.items()],
    }
    return (json.dumps(_filled(package), indent=2, ensure_ascii=False) + "\n").encode(errors="replace")


def field_types(table: str) -> dict[str, str]:
    """The Table Schema type of each column, in order."""
    return {field["name"]: field["type"] for field in _fields(table)}


def messages() -> Iterator[str]:
    """The titles and descriptions of the tables and their columns, for the catalogue."""
    for table in _schemas().values():
        yield from (table["title"], table["description"], *(field["description"] for field in table["fields"].values()))


def _resource(path: str, data: bytes, note: str) -> dict[str, Any]:
    inside = PurePosixPath(path).relative_to("data")
    name = inside.parts[0].removesuffix(".csv")
    table = _schemas()[name]
    return {
        "profile": "tabular-data-resource",
        "name": "-".join(inside.with_suffix("").parts).lower(),
        "path": str(inside),
        "title": translated(table["title"]),
        "description": f"{note} {translated(table['description'])}".strip(),
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "bytes": len(data),
        "hash": f"sha256:{hashlib.sha256(data).hexdigest()}",
        "dialect": {"delimiter": ",", "lineTerminator": "\n"},
        "schema": _filled({"fields": _fields(name), "missingValues": [""], "primaryKey": table.get("key")}),
    } | ({"figures": _figures()} if name == "figures" else {})


def _fields(table: str) -> list[dict[str, str]]:
    fields = [
        {"name": name, **field, "description": translated(field["description"])}
        for name, field in _schemas()[table]["fields"].items()
    ]
    if table == "indicators":
        fields[-1:-1] = [figure_tables.field(COLUMNS[key].item) for key in figure_tables.INDICATORS]
        fields += [figure_tables.field(COLUMNS[key].item) for key in figure_tables.AFTER_NOTES]
    return fields


def _figures() -> list[dict[str, str]]:
    """The definition of each name in the column `figure` of figures.csv."""
    declared = (COLUMNS[key] for key in figure_tables.FIGURES)
    return [figure_tables.field(column) | {"analysis": analysis.name} for analysis, column in declared]


def _source(credit: Credit) -> dict[str, str]:
    address = credit.homepage or public_url(credit.url or "")
    return _filled({"title": credit.credit or credit.name, "path": _web(address), "licence": credit.licence})


def _licence(credit: Credit) -> dict[str, str]:
    """Terms of a publisher's own have no id, and point to the publisher."""
    name, address = LICENCES.get(credit.licence, ("other", _web(credit.homepage)))
    return _filled({"name": name, "path": address, "title": credit.licence})


def _web(address: str) -> str:
    return address if address.startswith(("http://", "https://")) else ""


def _name(title: str) -> str:
    return "-".join(re.findall(r"[a-z0-9]+", title.lower()))


def _filled(keys: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value}


def _distinct(items: Iterable[dict[str, str]]) -> list[dict[str, str]]:
    return list({tuple(item.items()): item for item in items}.values())


@cache
def _schemas() -> dict[str, Any]:
    return tomllib.loads(SCHEMAS.read_text(encoding="utf-8"))
