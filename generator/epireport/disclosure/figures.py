"""From events by place, period and group to the figures that may be published."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from epireport.disclosure.periods import changed_by, moves_of, protect_periods
from epireport.disclosure.totals import Protection, protect_totals, with_sums
from epireport.model.arrays import Floats
from epireport.model.strata import UNKNOWN, Stratum

OWN_TABLES = 4
"""A place needs this many times `min_cell` events for figures by group, and `CROSSED` times for age by sex."""
CROSSED = 20
MOST_PLACES = 1000


class GroupFigure(NamedTuple):
    """One published figure of a group."""

    place: str | None
    """This is None for all places together."""
    stratum: Stratum
    measure: str
    period: date | None
    """This is the period's last day, or None for the total so far."""
    count: float | None  # type: ignore[assignment]
    """This is None where it is withheld."""


@dataclass(frozen=True)
class Division:
    """Events divided in one way, or in two ways at once."""

    labels: Mapping[str, Sequence[str]]
    """Each of the one or two dimensions has these groups."""
    places: Sequence[str]
    """These places get figures of their own. They are in order of size."""
    periods: Sequence[date]
    counts: Mapping[str, Floats]
    """By measure, the leading one first: `[place, period, first group, second group]`.

    One more place holds all the smaller ones, and one more period the events that are in none of `periods`.
    """

    def stratum(self, *positions: int | None) -> Stratum:
        pairs = zip(self.labels.items(), positions, strict=False)
        return tuple(sorted((name, labels[at]) for (name, labels), at in pairs if at is not None and at < len(labels)))


def larger_places(sizes: Mapping[str, float], min_cell: int) -> list[str]:
    """The places that have enough events for figures by group, the largest first."""
    enough = [place for place, size in sizes.items() if min_cell < 2 or size >= OWN_TABLES * min_cell]
    return sorted(enough, key=lambda place: (-sizes[place], place))[:MOST_PLACES]


def publishable(division: Division, min_cell: int, timed: Sequence[str], by_place: bool) -> Iterator[GroupFigure]:
    """The totals of all places together and of the larger ones, and the `timed` measures by period.

    Figures by period are given either for each place or for all together, and never for two dimensions at once.
    """
    tables = {measure: with_sums(counts.sum(axis=1)) for measure, counts in division.counts.items()}
    sizes = next(iter(tables.values()))[:, -1, -1]
    worth = _worth(division, sizes >= CROSSED * min_cell * (min_cell > 1))
    for measure, protection in _protections(tables, worth, min_cell).items():
        for row, first, second in np.argwhere((worth > 0) & np.isfinite(worth)).tolist():
            shown = protection and not protection.withheld[row, first, second]
            count = float(tables[measure][row, first, second]) if shown else None
            place = division.places[row] if row < len(division.places) else None
            yield GroupFigure(place, division.stratum(first, second), measure, None, count)
        if protection and measure in timed and division.periods:
            yield from _by_period(division, measure, protection, min_cell, by_place)


def _worth(division: Division, crossed: np.ndarray) -> Floats:
    """The loss from withholding each total. It is nothing for one that is not shown, and infinite for everyone's."""
    named = [np.array([0.3 if label == UNKNOWN else 1.0 for label in labels]) for labels in division.labels.values()]
    first, second = named if len(named) == 2 else (named[0], np.zeros(1))
    one_place = np.outer(np.append(first, 10), np.append(second, 10))
    one_place[-1, -1 if len(named) == 2 else 0 :] = np.inf
    worth = np.repeat(one_place[None], len(crossed), axis=0)
    worth[:-1][~crossed[:-1], :-1, :-1] = 0
    worth[-2] = np.where(np.isinf(one_place), np.inf, 0)
    worth[-1] *= 200
    return worth


def _protections(tables: Mapping[str, Floats], worth: Floats, min_cell: int) -> dict[str, Protection | None]:
    """Protect each measure. Where deaths are among the cases, an altered list must keep them so."""

    def protect(measure: str, least: Floats | float = 0, most: Floats | float = np.inf) -> Protection | None:
        few = 0 < tables[measure][-1, -1, -1] < min_cell
        return None if few else protect_totals(tables[measure], worth, min_cell, least, most)

    found: dict[str, Protection | None] = {}
    if {"cases", "deaths"} <= set(tables) and (tables["deaths"] <= tables["cases"]).all():
        cases = protect("cases", least=tables["deaths"])
        found = {"cases": cases or protect("cases"), "deaths": cases and protect("deaths", most=tables["cases"])}
    return {measure: found[measure] if measure in found else protect(measure) for measure in tables}


def _by_period(
    division: Division, measure: str, protection: Protection, min_cell: int, by_place: bool
) -> Iterator[GroupFigure]:
    """A table by period is left out if it cannot be protected, or if that would withhold most of its events."""
    counts = division.counts[measure]
    moves = list(moves_of(protection.exchanges, counts))
    scopes: dict[str | None, range] = {None: range(len(counts))}
    if by_place:
        scopes = {place: range(row, row + 1) for row, place in enumerate(division.places)}
    for place, rows in scopes.items():
        own = [together for together in moves if any(move[0] in rows for move in together)]
        for axis in range(len(division.labels)):
            kinds = np.moveaxis(counts[rows.start : rows.stop], 3 - axis, 1)
            kinds = kinds.reshape(-1, *kinds.shape[2:])
            table = kinds.sum(axis=0)
            withheld = protect_periods(kinds, changed_by(own, rows, axis, table.shape), min_cell)
            if withheld is None or np.abs(table[withheld]).sum() > np.abs(table).sum() / 2:
                continue
            for group in range(table.shape[1]):
                stratum = division.stratum(*((None, group) if axis else (group,)))
                for at, period in enumerate(division.periods):
                    count = None if withheld[at, group] else float(table[at, group])
                    yield GroupFigure(place, stratum, measure, period, count)
