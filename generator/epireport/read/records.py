"""From a table of text to dated figures. Footnotes and totals fall away here."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from epireport.model.arrays import Floats
from epireport.model.notes import Flag, remark
from epireport.model.place import Place
from epireport.places import is_aggregate, known
from epireport.read.calendars.dates import NO_DAY, check_span, fix_for_date, parse_dates
from epireport.read.calendars.dating import dated
from epireport.read.calendars.resolutions import resolved
from epireport.read.cells import Ints, Mask
from epireport.read.disease_column import rows_of_one_disease, with_types
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import role_of
from epireport.read.numerals import Numerals, is_blank, is_number, parse_numbers
from epireport.read.placing.naming import NOWHERE, name_places
from epireport.read.placing.place_sums import with_wholes
from epireport.read.reported import with_report_days
from epireport.read.source import COUNTS, Source
from epireport.read.strata.dimensions import Dimension, dimensions_of
from epireport.read.strata.withheld import with_blank_groups, without_withheld
from epireport.read.table import Table, holds
from epireport.read.traps.checks import past_traps
from epireport.read.traps.codes import SIGNED, without_codes
from epireport.read.traps.pitfalls import warn_of_empty_places, without_sums
from epireport.read.traps.unfinished import marked_incomplete

_FIGURES = (*COUNTS, "value")
_FOOTNOTE = re.compile(
    r"[*†‡#]|(source|note|nota|fuente|fonte|quelle|updated|last updated|(sub)?total)s?\b|.{60}", re.I
)


@dataclass
class Records:
    """A table's rows as numbers, before they are put on a calendar."""

    rows: pd.DataFrame
    """The columns are `line`, `place`, `day`, one for each role, and any of `vintage`, `variant`, `part`, `type`."""
    places: list[Place]
    weekly: bool
    disease: str | None
    """This is None where neither the source nor a column names one."""
    flags: dict[tuple[int, str], list[Flag]] = field(default_factory=lambda: defaultdict(list))
    """The flags are keyed by a place's position and a measure."""
    monthly: frozenset[int] = frozenset()
    """These are the positions of the places whose rows are months. `weekly` speaks only of the others."""
    dimensions: list[Dimension] = field(default_factory=list)
    """The rows have a column for each of these."""
    lacks: dict[str, Ints] = field(default_factory=dict)
    """By role, why a group's cell has no figure, at the position that the rows' index gives."""
    by_indicator: bool = False
    """This is true where each row holds one measure, and so is blank for the others."""
    type_heading: str = ""
    """This heads the column that gives each place's type, where there is one."""


def records_of(table: Table, delimiter: str | None, source: Source, faults: FaultReporter) -> Records:
    whole, table = table, _with_figures(table, source, faults)
    if not faults.published:
        warn_of_empty_places(whole, table, faults)
        table = with_blank_groups(whole, table)
    table, days = dated(table, source, faults)
    _account_for_undated(table, days, source, faults)
    table, days = table[days != NO_DAY], days[days != NO_DAY]
    if not len(days):
        raise faults.error("has no row with a date and a figure. Write dates as YYYY-MM-DD.")
    disease, counted, types = rows_of_one_disease(table, days, source, faults)
    table, days = table[counted], days[counted]
    if types is not None:
        table = with_types(table, types)
    codes, places = name_places(table, source, faults)
    table, days, codes = table[codes != NOWHERE], days[codes != NOWHERE], codes[codes != NOWHERE]
    rows = pd.DataFrame({"line": table.lines, "place": codes, "day": days + source.date_shift})
    table, lacks = without_withheld(table, _FIGURES, source)
    dimensions, groups = dimensions_of(table, source)
    rows = rows.assign(**_figures(table, delimiter, source, faults), **_keys(table, source, faults), **groups)
    rows = with_report_days(rows, table, source, faults)
    periods = resolved(rows, table, places, source, faults)
    rows = periods.rows
    if not source.yearly:
        check_span(rows["day"].to_numpy() - source.date_shift, rows["line"].to_numpy(), faults)
    if not faults.published:
        rows = without_sums(rows, places)
    rows, flags = past_traps(rows, table.headings, source, faults)
    places = with_wholes(rows, places, source)
    records = Records(rows, _with_populations(rows, places, source, faults), periods.weekly, disease)
    records.dimensions, records.lacks = dimensions, _by_measure(lacks, 0, table, source)
    records.monthly, records.type_heading = periods.monthly, table.headings.get("place_type", "")
    records.by_indicator = "indicator" in table.headings
    for place, measure, flag in (*flags, *periods.flags):
        records.flags[place, measure].append(flag)
    if source.choices:
        ranks = np.array(table.columns["choice"].texts, dtype=int)[table.columns["choice"].codes]
        _choose(records, ranks[rows.index], source)
    _omit(records, source)
    return records


def _any_figure(table: Table, test: Callable[[str], object]) -> Mask:
    return np.logical_or.reduce([cells.where(test) for role, cells in table.columns.items() if role in _FIGURES])


def _indicators(table: Table, source: Source) -> dict[str, tuple[str, ...]]:
    """Return the texts of the indicator column that stand for each role. A table by variant holds sequences only."""
    if source.indicators:
        by_variant = "variant" in table.columns
        return {role: texts for role, texts in source.indicators.items() if role.startswith("sequences") == by_variant}
    found: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for text in table.columns["indicator"].texts:
        if (role := role_of(text)) and role[0] in COUNTS:
            found[role[0]] += (text,)
    return found


def _with_figures(table: Table, source: Source, faults: FaultReporter) -> Table:
    kept = _any_figure(table, lambda text: not is_blank(text, source))
    if indicator := table.columns.get("indicator"):
        wanted = holds(indicator, [text for texts in _indicators(table, source).values() for text in texts])
        if kept.any() and not wanted.any():
            found = ", ".join(map(quoted, indicator.texts[:5]))
            raise faults.error(
                f"names no known measure under '{table.headings['indicator']}': {found}. Set `indicators`."
            )
        kept &= wanted
    if not kept.any():
        raise faults.error("has no figures: every row is empty, or is left out by `filters`.")
    return table if source.omits_zeros else table[kept]  # where a missing row is zero, a blank one must be seen


def _account_for_undated(table: Table, days: Ints, source: Source, faults: FaultReporter) -> None:
    """Rows without a date are titles, totals and footnotes, unless they have figures: those must not vanish."""
    undated = np.flatnonzero(days == NO_DAY)
    rest = table[undated]
    dates = rest.columns["date"]
    lost = _any_figure(rest, is_number) & ~holds(dates, source.missing)
    trailing = rest.lines > table.lines[days != NO_DAY].max(initial=0)
    for role in {"date", "place", "disease"} & set(rest.columns):
        lost &= ~rest.columns[role].where(is_aggregate) & ~(trailing & rest.columns[role].where(_FOOTNOTE.match))
    blank = dates.where(lambda text: is_blank(text, source))
    if (bad := lost & ~blank).any():
        text = dates.text(int(np.argmax(bad)))
        faults.reject(f"{quoted(text)} is not a date.", fix_for_date(text, faults), rest.lines[bad], len(days))
    if (lost & blank).sum() > len(days) / 4:
        raise faults.error("a row has figures but no date. Give the date on every row.", rest.lines[lost & blank])
    if (lost & blank).any():
        faults.warn("a row has figures but no date. It is left out.", rest.lines[lost & blank])


def _figures(table: Table, delimiter: str | None, source: Source, faults: FaultReporter) -> dict[str, Floats]:
    lone = source.values or source.measure or "cases"
    numerals = {
        role: Numerals(table.headings[role], cells, source, lone if role == "value" else role)
        for role, cells in table.columns.items()
        if role.partition("+")[0] in (*_FIGURES, "population")
    }
    figures = parse_numbers(numerals, table.lines, delimiter, source, faults)
    own_layout = all(table.headings.get(role) == role for role in ("place", "date"))
    for role, column in numerals.items():
        figures[role] = without_codes(figures[role], column, own_layout, table.lines, source, faults)
    for term in [role for role in figures if "+" in role]:
        figures[term.partition("+")[0]] += figures.pop(term)
    figures = _by_measure(figures, np.nan, table, source)
    for role in (role for role in figures if role not in SIGNED):
        if (negative := figures[role] < 0).any():
            problem = f"{role} is {figures[role][negative][0]:g}, and cannot be below zero."
            faults.reject(problem, "Correct it, or leave the cell empty.", table.lines[negative], len(negative))
            figures[role][negative] = np.nan
    return figures


def _by_measure(columns: dict[str, Any], elsewhere: float, table: Table, source: Source) -> dict[str, Any]:
    """Put the column `value` under its measure, or under each indicator's with `elsewhere` on the other rows."""
    if (values := columns.pop("value", None)) is None:
        return columns
    if not (indicator := table.columns.get("indicator")):
        return columns | {source.values or source.measure or "cases": values}
    by_role = _indicators(table, source).items()
    return columns | {role: np.where(holds(indicator, texts), values, elsewhere) for role, texts in by_role}


def _keys(table: Table, source: Source, faults: FaultReporter) -> dict[str, Any]:
    keys: dict[str, Any] = {
        role: pd.Categorical.from_codes(cells.codes, pd.Index(cells.texts))
        for role, cells in table.columns.items()
        if role in ("variant", "part", "type")
    }
    if "incomplete" in table.columns:
        keys["incomplete"] = marked_incomplete(table, faults)
    if cells := table.columns.get("vintage"):
        vintages, _ = parse_dates(table.headings["vintage"], cells, table.lines, source, faults)
        if (vintages != NO_DAY).all():
            keys["vintage"] = vintages
        elif "vintage" in source.columns:
            raise faults.error(f"'{table.headings['vintage']}' needs a date.", table.lines[vintages == NO_DAY])
    return keys


def _with_populations(rows: pd.DataFrame, places: list[Place], source: Source, faults: FaultReporter) -> list[Place]:
    """Return each place with the latest population that the file gives it, or with none."""
    given = {}
    if "population" in rows:
        if (zero := rows["population"] == 0).any():
            faults.warn("a population of 0 is not used.", rows["line"][zero].to_numpy())
        filled = rows[rows["population"] > 0]
        latest = filled[filled["day"] == filled.groupby("place")["day"].transform("max")].groupby("place")["population"]
        in_groups = source.add_rows & (latest.nunique() > 1)
        given = latest.sum().where(in_groups, latest.max()).to_dict()
    return [replace(place, population=given.get(at)) for at, place in enumerate(places)]


def _choose(records: Records, ranks: Ints, source: Source) -> None:
    """Keep for each place the rows of the first choice that it has, with rates turned into counts."""
    rows = records.rows.assign(rank=ranks)
    rows = rows[rows["rank"] == rows.groupby("place")["rank"].transform("min")]
    roles = [role for role in COUNTS if role in rows]
    scale = np.ones(len(records.places))
    for at, rank in rows[["place", "rank"]].drop_duplicates().itertuples(index=False):
        choice, place = source.choices[rank], records.places[at]
        if choice.per:
            scale[at] = (place.population or (known(place.id) or place).population or np.nan) / choice.per
        for role in roles if choice.note else ():
            records.flags[at, role.removeprefix("total_")].append(remark(choice.note))
    factor = scale[rows["place"]]
    records.rows = rows.assign(**{role: rows[role].where(factor == 1, (rows[role] * factor).round()) for role in roles})


def _omit(records: Records, source: Source) -> None:
    rows, ids = records.rows, [place.id for place in records.places]
    for omission in (listed for listed in source.omit if listed.place in ids):
        at = ids.index(omission.place)
        covered = (rows["place"] == at) & (rows["day"] <= omission.until.toordinal())
        for measure in omission.measures if covered.any() else ():
            rows.loc[covered, [role for role in (measure, f"total_{measure}") if role in rows]] = np.nan
            records.flags[at, measure].append(remark(omission.note))
