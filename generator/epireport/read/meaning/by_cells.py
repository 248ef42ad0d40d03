"""Columns whose heading says nothing, and whose cells name diseases, measures or places."""

import re
from collections.abc import Mapping

import numpy as np

from epireport.model.diseases import find_disease, may_be_covid, type_of
from epireport.read.calendars.spellings import days
from epireport.read.cells import Cells
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.header import Header
from epireport.read.headings import is_value_heading, key, role_of
from epireport.read.meaning.body import Body, unread_columns
from epireport.read.meaning.candidates import are_places
from epireport.read.meaning.compounds import meaning_of
from epireport.read.numerals import is_blank
from epireport.read.questions import Answer, Dialect
from epireport.read.source import COUNTS, Source

MOST_TEXTS = 300
"""So many of a column's texts are looked up."""
_OF_PLACES = re.compile(
    "place|locat|local|region|district|distrito|county|provinc|area|zone|zona|villag|town|city|clinic|facilit|school"
    "|centre|center|campus|camp$|ward|barrio|bairro|quartier|municip|commun|kreis|standort|plant|sewershed|site|geo"
)
_NOT_COUNTED = re.compile("vac[ciu]|impf|comorb|coinf|history|previous|underlying")
"""The diseases under such a heading are not what the rows count."""
_DETAIL = re.compile("sub(metric|indicator|measure|category|group)|category|group|breakdown")
_BY = re.compile(r"\b(by|por|par|nach) \w", re.IGNORECASE)


def roles_by_cells(header: Header, body: Body, source: Source, faults: FaultReporter) -> dict[str, str]:
    """Return the entries of `columns` that the cells settle."""
    unread = unread_columns(header, source)
    worded = [at for at in unread if (texts := body.first_texts(at)) and not (body.holds_numbers(at) or days(texts[0]))]
    open_roles = {"indicator", "disease", "place"} - {*header.roles, *source.columns}
    if source.place or source.add_rows or header.layout == "places-across":
        open_roles.discard("place")
    if set(COUNTS) & set(header.roles) or source.values or source.indicators:
        open_roles.discard("indicator")
    if not (open_roles or "indicator" in header.roles):
        return {}
    columns = {header.names[at]: cells for at, cells in body.columns(worded).items()}
    found = _indicator_roles(header, body, columns, "indicator" in open_roles, source)
    columns = {name: cells for name, cells in columns.items() if name not in found.get("indicator", "").split(" + ")}
    if found:
        faults.infer(f"{quoted(found['indicator'])} says what each figure is", columns=dict(found))
    if "disease" in open_roles and (name := disease_column(columns, source)):
        faults.infer(f"{quoted(name)} gives the disease", columns={"disease": name})
        found["disease"] = name
        del columns[name]
    if "place" in open_roles and (name := _place_column(header, body, columns, source, faults)):
        faults.infer(f"{quoted(name)} gives the place", columns={"place": name})
        found["place"] = name
    elif not found and "place" in header.roles:
        _ask_about_equal_rows(header, body, columns, source, faults)
    return found


def _ask_about_equal_rows(
    header: Header, body: Body, columns: Mapping[str, Cells], source: Source, faults: FaultReporter
) -> None:
    """Ask about a column whose groups have the same figures, as their rows would pass for duplicates."""
    read = sorted({*header.rivals, *(at for found in header.roles.values() for at in found)})
    first_rows = [tuple(row[at] for at in read if at < len(row)) for row in header.grid.head[header.row + 1 :]]
    is_settled = source.add_rows or source.repeats_rows or faults.dialect is Dialect.CONFIG
    if is_settled or 1.5 * len(set(first_rows)) > len(first_rows):
        return
    for name, cells in columns.items():
        if _looks_repeated(header, body, cells):
            answers = [
                Answer({"strata": [*source.strata, name]}, "they are groups, which add up"),
                Answer({"repeats_rows": True}, "they repeat one figure, which counts once"),
            ]
            raise faults.ask(f"has rows that differ only in {quoted(name)}.", answers)


def _indicator_roles(
    header: Header, body: Body, columns: Mapping[str, Cells], is_open: bool, source: Source
) -> dict[str, str]:
    """Find the column that names each figure's measure, and the one that goes on from "cases by age"."""
    found = {}
    if is_open:
        values = [name for at, name in enumerate(header.names) if is_value_heading(name) and body.holds_numbers(at)]
        shares = {name: _share_of_measures(cells) + bool(role_of(name)) / 2 for name, cells in columns.items()}
        best = max(shares, key=shares.__getitem__, default=None)
        if best is None or shares[best] < 0.5 or not (header.across or len(values) == 1):
            return {}
        found = {"indicator": best} | ({} if header.across else {"value": values[0]})
        name, texts = best, columns[best].texts
    elif "indicator" in header.roles and not ("indicator" in source.columns or source.indicators):
        at = header.roles["indicator"][0]
        name, texts = header.names[at], body.columns([at])[at].texts
    else:
        return {}
    detail = next((other for other in columns if other != name and _DETAIL.fullmatch(key(other))), None)
    if detail and any(map(_BY.search, texts)):
        found["indicator"] = f"{name} + {detail}"
    return found


def _share_of_measures(cells: Cells) -> float:
    meanings = [meaning_of(text) for text in cells.texts[:MOST_TEXTS] if text]
    named = [meaning for meaning in meanings if meaning and meaning.measure]
    return len(named) / len(meanings) if any(not meaning.rest for meaning in named) else 0


def disease_column(columns: Mapping[str, Cells], source: Source) -> str | None:
    """Return the heading of the first column whose cells name the disease of each row."""
    possible = (name for name in columns if not _NOT_COUNTED.search(key(name)))
    return next((name for name in possible if _names_diseases(columns[name], source)), None)


def _names_diseases(cells: Cells, source: Source) -> bool:
    """Tell whether nearly every row names a disease. For one that is not listed, a lone name may be its cause."""
    texts = [text for text in cells.texts[:MOST_TEXTS] if not is_blank(text, source)]
    named = [text for text in texts if find_disease(text) or type_of(text) or may_be_covid(text.lower())]
    given = source.disease and (find_disease(source.disease) or type_of(source.disease))
    broad = source.disease and (not given or getattr(given, "syndrome", False))
    if broad and (len(texts) < 2 or source.add_rows):
        return False
    is_filled = cells.where(lambda text: not is_blank(text, source)).mean() > 0.9 if texts else False
    return (
        bool(is_filled)
        and (2 * len(named) >= len(texts) or len(named) > 3)
        and not (len(named) == 1 < len(texts) and are_places(texts, source))
    )


def _place_column(
    header: Header, body: Body, columns: Mapping[str, Cells], source: Source, faults: FaultReporter
) -> str | None:
    """Return a column of known places. Ask about one whose rows would be run together, if they may be places."""
    names = {name: _recurring(cells) for name, cells in columns.items()}
    names = {name: texts for name, texts in names.items() if len(texts) > 1}
    spelt = [name for name, texts in names.items() if max(map(len, texts)) > 3 or len(texts) > 3]
    if known := [name for name in spelt if are_places(names[name][:MOST_TEXTS], source)]:
        return max(known, key=lambda name: (len(names[name]), max(map(len, names[name]))))
    for name, texts in names.items():
        is_kind = re.search("type|level|status|method", key(name))
        if (_OF_PLACES.search(key(name)) and not is_kind) or _looks_repeated(header, body, columns[name]):
            answers = [
                Answer({"columns": {"place": name}}, "they are places"),
                Answer({"strata": [*source.strata, name]}, "they are parts of one place, which add up"),
                Answer({"columns": {"place": []}}, "the column does not matter"),
            ]
            raise faults.ask(
                f"has no column 'place', but {quoted(name)} has {listed(list(map(quoted, texts)))}.", answers
            )
    return None


def _recurring(cells: Cells) -> list[str]:
    """Return the texts on more than one row, or else those before the last row. A footnote is on just one."""
    sizes = np.bincount(cells.codes, minlength=len(cells.texts)).tolist()
    often = [text for text, size in zip(cells.texts, sizes, strict=True) if text and size > 1]
    return often if len(often) > 1 else [text for text in cells[: -1 if often else None].texts if 0 < len(text) < 40]


def _looks_repeated(header: Header, body: Body, cells: Cells) -> bool:
    """Tell whether this column alone tells apart rows that would otherwise count once, as duplicates."""
    if header.lacks or header.across or 2 * len(cells.texts) > len(cells.codes):
        return False
    read = body.columns({at for found in header.roles.values() for at in found}).values()
    rows = np.column_stack([column.codes for column in read])
    with_column = np.column_stack([rows, cells.codes])
    return 1.5 * len(np.unique(rows, axis=0)) <= len(np.unique(with_column, axis=0))
