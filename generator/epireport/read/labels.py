"""Headings and indicator texts that stand for a disease, place or group as well as a measure, turned into rows."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from epireport.model.measures import MEASURES
from epireport.read.cells import Cells, Ints
from epireport.read.faults import FaultReporter, quoted
from epireport.read.headings import LABELLED
from epireport.read.source import COUNTS, Label, Source
from epireport.read.stratum_labels import NAMED
from epireport.read.table import Table, canonical

WHOLE = "Total"
"""A row that is not of one place or group among the others has this text."""
Subject = tuple[tuple[str, str], ...]
"""What a label says besides its measure, as pairs of a role and its text."""


def with_labels_as_rows(table: Table, source: Source, faults: FaultReporter) -> Table:
    """Return the table with a column for each measure, and for each disease, place or group that `labels` names."""
    if terms := [role for role in table.columns if role.startswith("indicator+")]:
        columns = dict(table.columns)
        columns["indicator"] = joined_indicator([columns["indicator"], *map(columns.pop, terms)])
        table = replace(table, columns=columns)
    if not source.labels:
        return table
    unused = {canonical(text): text for text in source.labels}
    for role in table.columns:
        unused.pop(canonical(role.removeprefix(LABELLED)) if role.startswith(LABELLED) else "", None)
    texts = table.columns["indicator"].texts if "indicator" in table.columns else []
    by_text = [found for text in texts if (found := unused.pop(canonical(text), None)) is not None]
    if unused and not faults.published:
        faults.warn(f"no heading or indicator is {quoted(next(iter(unused.values())))}, which `labels` lists.")
    if by_text:
        table = _by_indicator(table, source)
    return _by_heading(table, source) if any(role.startswith(LABELLED) for role in table.columns) else table


def joined_indicator(columns: Sequence[Cells]) -> Cells:
    """Return the texts of an indicator that several columns give, as in "Cases by borough: Queens"."""
    return reduce(lambda first, other: first.combined(other, lambda *texts: ": ".join(filter(None, texts))), columns)


def measure_of(label: Label, source: Source) -> str:
    return label.measure or source.values or source.measure or "cases"


def _subject(label: Label) -> Subject:
    named = {"disease": label.disease, "place": label.place, "age": label.age, "sex": label.sex}
    named |= {NAMED + name: text for name, text in label.strata.items()}
    return tuple(sorted((role, text) for role, text in named.items() if text is not None))


def _same(text: str, rows: int) -> Cells:
    return Cells(np.zeros(rows, dtype=np.int64), [text])


def _unsaid(role: str, subjects: list[Subject], table: Table, source: Source) -> Cells:
    """Return a role's column for the rows whose label does not give it: the file's own, or else the whole."""
    if role in table.columns:
        return table.columns[role]
    text = WHOLE
    if role == "disease":
        diseases = {dict(subject).get(role) for subject in subjects} - {None}
        text = (diseases.pop() if len(diseases) == 1 else source.disease) or ""
    elif role == "place":
        text = source.place or WHOLE
    return _same(text, len(table.lines))


def _by_indicator(table: Table, source: Source) -> Table:
    """Keep the rows whose indicator `labels` or `indicators` lists, with each figure under its measure."""
    known = {canonical(text): Label(measure=role) for role, texts in source.indicators.items() for text in texts}
    known |= {canonical(text): label for text, label in source.labels.items()}
    table = table[table.columns["indicator"].where(lambda text: canonical(text) in known)]
    columns, headings = dict(table.columns), dict(table.headings)
    indicator, values = columns.pop("indicator"), columns.pop("value", None)
    labels = [known[canonical(text)] for text in indicator.texts]
    subjects = list(map(_subject, labels))
    for role in sorted({role for subject in subjects for role, _ in subject}):
        said = Cells.coded(indicator.codes, [dict(subject).get(role, "") for subject in subjects])
        columns[role] = said.combined(_unsaid(role, subjects, table, source), lambda own, other: own or other)
        headings.setdefault(role, headings["indicator"] if role == "disease" else role.removeprefix(NAMED))
    measures = [measure_of(label, source) for label in labels]
    if values is None:  # the figures have columns of their own
        return Table(table.lines, columns, headings)
    for measure in dict.fromkeys(measures):
        own = np.array([other == measure for other in measures])[indicator.codes]
        columns[measure] = Cells.coded(np.where(own, values.codes + 1, 0), ["", *values.texts])[:]
        headings[measure] = indicator.texts[measures.index(measure)]
    return Table(table.lines, columns, headings)


def _by_heading(table: Table, source: Source) -> Table:
    """Repeat the rows for each subject of the headings, with that subject's columns under their measures."""
    blocks = _blocks(table, source)
    subjects, rows = [subject for subject, _ in blocks], len(table.lines)
    figures = {role for _, block in blocks for role in block}
    rest = {role: cells for role, cells in table.columns.items() if not (role.startswith(LABELLED) or _is_figure(role))}
    order: Ints = np.arange(rows * len(blocks)).reshape(len(blocks), rows).T.ravel()  # the file's order is kept
    long = replace(table, columns=rest)[order % rows]
    columns, headings = dict(long.columns), {role: table.headings[role] for role in rest}
    for role in sorted({role for subject in subjects for role, _ in subject}):
        unsaid = _unsaid(role, subjects, table, source)
        said = [dict(subject).get(role) for subject in subjects]
        columns[role] = Cells.joined([unsaid if text is None else _same(text, rows) for text in said])[order]
        headings.setdefault(role, role.removeprefix(NAMED))
    for role in sorted(figures):
        held = [block.get(role) for _, block in blocks]
        columns[role] = Cells.joined([table.columns[name] if name else _same("", rows) for name in held])[order]
        headings[role] = table.headings[next(filter(None, held))]
    if "population" in columns:  # it is that of the row's own place, and of everyone there
        whole = np.array([set(dict(subject)) <= {"disease"} for subject in subjects])[order // rows]
        people = columns["population"]
        columns["population"] = Cells.coded(np.where(whole, people.codes + 1, 0), ["", *people.texts])[:]
    return Table(long.lines, columns, headings)


def _is_figure(role: str) -> bool:
    return role.partition("+")[0] in COUNTS


def _blocks(table: Table, source: Source) -> list[tuple[Subject, Mapping[str, str]]]:
    """Return each subject with the column of each of its measures. Two columns of one meaning are two blocks."""
    by_subject: dict[Subject, list[dict[str, str]]] = defaultdict(list)
    labels = {role: source.labels[role.removeprefix(LABELLED)] for role in table.columns if role.startswith(LABELLED)}
    for role, label in labels.items():
        blocks, measure = by_subject[_subject(label)], measure_of(label, source)
        if not any(measure not in block for block in blocks):
            blocks.append({})
        next(block for block in blocks if measure not in block)[measure] = role
    diseases = sorted({label.disease for label in labels.values() if label.disease})
    for role in filter(_is_figure, table.columns):
        measure = role.partition("+")[0].removeprefix("total_")
        owners: list[str] = diseases
        if len(diseases) > 1 and not (measure in MEASURES and MEASURES[measure].denominator):
            owners = [source.disease] if source.disease and role in source.columns else []
        for subject in [(("disease", owner),) for owner in owners] if diseases else [()]:
            blocks = by_subject[subject] = by_subject[subject] or [{}]
            blocks[0].setdefault(role, role)
    return [(subject, block) for subject, blocks in by_subject.items() for block in blocks]
