"""The columns that divide a table's people into groups."""

import re
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from epireport.model.strata import AGE, FEMALE, MALE, UNKNOWN, age_label, age_span
from epireport.read.ages import exact_age
from epireport.read.cells import Cells
from epireport.read.source import Source
from epireport.read.strata.bands import Spans, spans_of
from epireport.read.stratum_labels import TOTAL, dimension_of, labels_of
from epireport.read.table import Table, canonical


@dataclass(frozen=True)
class Dimension:
    """One way to divide people. The rows hold its texts in the column `role`."""

    role: str
    name: str
    heading: str
    labels: dict[str, str]
    """The label of each text. An exact age has its whole years."""
    banding: dict[str, str] = field(default_factory=dict)
    """The band that each single year is shown in, where the column has exact ages."""

    @cached_property
    def spans(self) -> Spans:
        return spans_of(set(self.labels.values())) if self.name == AGE else {}

    def texts(self, label: str) -> list[str]:
        return [text for text, own in self.labels.items() if own == label]

    @cached_property
    def may_have_subtotals(self) -> bool:
        """Whether a row with a total's label, such as "Total rural", may hold only some of the groups."""
        totals = self.texts(TOTAL)
        return len(totals) > 1 or any(re.search(r"sub.?total|total \w|\w total", text, re.I) for text in totals)

    def labelled(self, texts: pd.Series) -> pd.Categorical:
        return relabelled(texts, self.labels)


def relabelled(column: pd.Series, labels: dict[str, str]) -> pd.Categorical:
    """Return a categorical column under other names, of which several may be the same."""
    codes, names = pd.factorize(np.array([labels.get(text, text) for text in column.cat.categories], dtype=object))
    return pd.Categorical.from_codes(codes[column.cat.codes], pd.Index(names))


def dividing_roles(table: Table) -> list[str]:
    """Return the roles of the columns of groups that have more than one text, in the order of their names."""
    roles = [role for role, cells in table.columns.items() if dimension_of(role) and len(cells.texts) > 1]
    return sorted(roles, key=lambda role: dimension_of(role) or "")


def dimensions_of(table: Table, source: Source) -> tuple[list[Dimension], dict[str, pd.Categorical]]:
    """Return the dimensions, and each one's column for the rows, in which all spellings of a group are one text."""
    found = [
        _dimension(role, table.headings.get(role, role), table.columns[role], source) for role in dividing_roles(table)
    ]
    return [dimension for dimension, _ in found], {dimension.role: column for dimension, column in found}


def _dimension(role: str, heading: str, cells: Cells, source: Source) -> tuple[Dimension, pd.Categorical]:
    name = dimension_of(role) or role
    labels = labels_of(name, cells.texts, heading, banded=False)
    if name in source.total_labels:
        totals = set(map(canonical, source.total_labels[name]))
        labels = [
            TOTAL if canonical(text) in totals else text.title() if label == TOTAL and not totals else label
            for text, label in zip(cells.texts, labels, strict=True)
        ]
    shown = labels_of(name, cells.texts, heading) if name == AGE else labels
    if name == AGE and (bands := _named_by_first_ages(labels)):
        labels = shown = [bands.get(label, label) for label in labels]
    banding = {label: band for label, band in zip(labels, shown, strict=True) if label != band and age_span(label)}
    spellings: dict[str, str] = {}
    texts = [
        spellings.setdefault(label, text) if _is_one_group(text, label, name) else text
        for text, label in zip(cells.texts, labels, strict=True)
    ]
    merged = Cells.coded(cells.codes, texts)
    dimension = Dimension(role, name, heading, dict(zip(texts, labels, strict=True)), banding)
    names: pd.Index = pd.Index(merged.texts)
    return dimension, pd.Categorical.from_codes(merged.codes, names)


def _named_by_first_ages(labels: list[str]) -> dict[str, str]:
    """Return the bands of a column that holds just 0, 10, 20 and so on, or 0, 1, 5, 10, where each is a first age."""
    firsts = sorted({int(label) for label in labels if label.isdecimal()})
    steps = set(np.diff([first for first in firsts if first != 1]).tolist())
    if len(firsts) < 5 or firsts[0] or steps not in ({5}, {10}):
        return {}
    lasts = [*(first - 1 for first in firsts[1:]), None]
    return {str(first): age_label(first, last) for first, last in zip(firsts, lasts, strict=True)}


def _is_one_group(text: str, label: str, name: str) -> bool:
    """Tell whether all texts of this label are the same people. "2.1" and "2.5" years are not, nor "" and "unknown"."""
    if label in (FEMALE, MALE):
        return True
    return label not in (TOTAL, UNKNOWN) and not (name == AGE and exact_age(text) is not None)
