"""Which rows of a dimension are totals: one that no word calls so, and one whose name only sounds like it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from epireport.model.strata import AGE, FEMALE, MALE, UNKNOWN
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.questions import Answer
from epireport.read.source import Source
from epireport.read.strata.bands import covering, inside, overlap
from epireport.read.strata.dimensions import Dimension
from epireport.read.stratum_labels import TOTAL

MOSTLY = 0.9
NEARLY = 0.8
"""The other rows hold at least this share of a total, if only the unknown have no row."""
EVIDENCE = 20
"""A row is a sum beyond chance once it has matched the others on three occasions, with so many events in all."""
MOST_GROUPS = 100


def with_totals_settled(
    rows: pd.DataFrame, keys: Sequence[str], dimensions: Sequence[Dimension], source: Source, faults: FaultReporter
) -> list[Dimension]:
    """Return the dimensions with every total labelled as one. The rows have a count in `value`.

    Under `add_rows`, a dimension whose totals the figures do not bear out is left out, so that its rows are added.
    """
    if faults.published:
        return list(dimensions)
    dimensions = _with_blanks_as_totals(rows, dimensions, source, faults)
    settled = []
    for dimension in dimensions:
        others = [*keys, *(other.role for other in dimensions if other is not dimension)]
        if dimension.name in source.total_labels or len(set(dimension.labels.values())) > MOST_GROUPS:
            settled.append(dimension)
            continue
        labelled = rows.assign(**{dimension.role: dimension.labelled(rows[dimension.role])})
        table = labelled.groupby([*others, dimension.role], observed=True)["value"].sum(min_count=1).unstack()
        table.columns = list(table.columns)
        if TOTAL not in table:
            dimension = _with_unlabelled_total(table, dimension, source, faults)
            if not (source.add_rows or dimension.texts(TOTAL)):
                _ask_about_words(table, dimension, source, faults)
        elif not source.add_rows:
            _ask_if_too_small(table, dimension, faults)
        if not source.add_rows or _is_borne_out(table, dimension):
            settled.append(dimension)
    return settled


def _as_total(dimension: Dimension, texts: Sequence[str]) -> Dimension:
    return replace(dimension, labels=dimension.labels | dict.fromkeys(texts, TOTAL))


def _with_blanks_as_totals(
    rows: pd.DataFrame, dimensions: Sequence[Dimension], source: Source, faults: FaultReporter
) -> Sequence[Dimension]:
    """Where each row fills just one of the columns, they are tables one under another, and a blank is everyone."""
    open_ = [
        dimension for dimension in dimensions if "" in dimension.labels and dimension.name not in source.total_labels
    ]
    if len(open_) < 2 or any(len(dimension.labels) < 3 for dimension in open_):
        return dimensions
    if sum((rows[dimension.role] != "").to_numpy(dtype=int) for dimension in open_).max() > 1:  # type: ignore[union-attr]
        return dimensions
    faults.infer("a blank group is everyone", total_labels={dimension.name: [""] for dimension in open_})
    return [_as_total(dimension, [""]) if dimension in open_ else dimension for dimension in dimensions]


def _parts(table: pd.DataFrame, dimension: Dimension) -> pd.DataFrame:
    """The columns that hold each person once."""
    bands = [label for label in table.columns if label in dimension.spans]
    return table.drop(columns=list(set(bands) - set(covering(bands, dimension.spans) or bands)))


def _with_unlabelled_total(
    table: pd.DataFrame, dimension: Dimension, source: Source, faults: FaultReporter
) -> Dimension:
    label = table.abs().mean().idxmax() if table.notna().any(axis=None) else None
    if len(table.columns) < 3 or label is None or label in (*dimension.spans, FEMALE, MALE):
        return dimension
    others = _parts(table.drop(columns=label), dimension)
    telling = table[label].notna() & ((others.fillna(0) != 0).sum(axis=1) > 1)
    own, rest = table[label][telling], others[telling].sum(axis=1)
    if own.empty or (own >= rest).mean() < MOSTLY:
        return dimension
    texts, equal = dimension.texts(str(label)), np.isclose(own, rest).mean() >= MOSTLY
    odd_one = dimension.name == AGE and label != UNKNOWN and len(dimension.spans) > 1
    no_group = odd_one or texts == [""] or (len(others.columns) > 2 and own.nunique() > 2)
    if equal and no_group and len(own) >= 3 and own.sum() >= EVIDENCE:
        name = quoted(texts[0]) if texts[0] else "a blank"
        clause = f"{name} under {quoted(dimension.heading)} is the sum of the other rows"
        faults.infer(clause, total_labels={dimension.name: texts})
        return _as_total(dimension, texts)
    near = rest.sum() >= NEARLY * own.sum() and own.sum() >= EVIDENCE
    if source.add_rows or not (equal or near):
        return dimension
    raise faults.ask(
        f"the rows with {quoted(texts[0])} under {quoted(dimension.heading)} hold as many as all the others together.",
        [
            Answer({"total_labels": {dimension.name: texts}}, "they are everyone, and the others are their parts"),
            Answer({"total_labels": {dimension.name: []}}, "they are a group like the others: add them all up"),
        ],
    )


def _ask_about_words(table: pd.DataFrame, dimension: Dimension, source: Source, faults: FaultReporter) -> None:
    """A word among bands of age, such as "children" or "Germany", may hold the same people as they do."""
    words = [label for label in table.columns if label != UNKNOWN and label not in dimension.spans]
    bands = table[[label for label in table.columns if label in dimension.spans]].max(axis=1).dropna()
    if not (words := [word for word in words if table[word][bands.index].notna().any()]):
        return
    texts = [text for word in words for text in dimension.texts(word)]
    left_out = [*source.exclude.get(dimension.heading, ()), *texts]
    answers = [
        Answer({"exclude": {dimension.heading: left_out}}, "the bands hold those people too: leave the rows out"),
        Answer({"total_labels": {dimension.name: []}}, "they are other people: add them to the bands"),
    ]
    if len(words) == 1 and not (table[words[0]][bands.index] < bands).any():
        answers.insert(0, Answer({"total_labels": {dimension.name: texts}}, "they are everyone"))
    names = listed([quoted(text) for text in texts])
    raise faults.ask(f"{quoted(dimension.heading)} has {names} beside bands of age.", answers)


def _ask_if_too_small(table: pd.DataFrame, dimension: Dimension, faults: FaultReporter) -> None:
    """A total is never below one of its parts, as a school called All Saints can be."""
    largest = table.drop(columns=TOTAL).max(axis=1)
    pairs = table[TOTAL].notna() & (largest > 0)
    if pairs.any() and (table[TOTAL][pairs] >= largest[pairs]).mean() < MOSTLY:
        texts = dimension.texts(TOTAL)
        raise faults.ask(
            f"the rows with {quoted(texts[0])} under {quoted(dimension.heading)} are often below another group's.",
            [
                Answer({"total_labels": {dimension.name: []}}, "they are a group like the others: add them all up"),
                Answer({"total_labels": {dimension.name: texts}}, "they are everyone all the same"),
            ],
        )


def _is_borne_out(table: pd.DataFrame, dimension: Dimension) -> bool:
    """Tell whether the total and each wide band match the rows within them, and so are not other people's."""
    wholes = {TOTAL: [label for label in table.columns if label != TOTAL]} if TOTAL in table else {}
    if overlap(dimension.spans):
        spans = {band: span for band, span in dimension.spans.items() if band in table}
        wholes |= {band: within for band in spans if (within := inside(band, spans))}
        if covering(spans, spans) is None:
            return False
    for label, within in wholes.items():
        rest = _parts(table[within], dimension).sum(axis=1, min_count=1)
        own = table[label][rest.notna()].dropna()
        if len(own) and rest[own.index].between(NEARLY * own, own).mean() < MOSTLY:
            return False
    return True
