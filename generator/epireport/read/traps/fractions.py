"""Fractions under a heading that counts people, which are rates, shares or averages."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from epireport.model.measures import LEADS, MEASURES, Kind
from epireport.read.faults import FaultReporter, quoted
from epireport.read.questions import Answer, Dialect
from epireport.read.source import Source

MOST = 0.5
"""A column is one of fractions if over this share of its figures above zero are."""
PRINTED_DECIMALS = 3


def fractional_counts(
    rows: pd.DataFrame, headings: Mapping[str, str], source: Source, faults: FaultReporter
) -> list[str]:
    """Return the measures whose counts are mostly fractions. Ask what they are, if they are rounded as rates are.

    A config is only warned, so that a daily report goes on. Its pages then say that the figures may be no counts.
    """
    found = []
    for role in (role for role in LEADS if MEASURES[role].kind is Kind.EVENTS and role in rows):
        values = rows[role].to_numpy(dtype=float)
        broken = np.abs(values - np.round(values)) > 1e-6
        if role in source.read_as.values() or broken.sum() <= MOST * (values > 0).sum():
            continue
        found.append(role)
        heading, lines = quoted(headings.get(role, role)), rows["line"].to_numpy()[broken][:1]
        problem = f"{heading} holds fractions, such as {values[broken][0]:g}, and so is no count of people."
        answers = [Answer({"read_as": {role: "rate"}}, "a rate per 100,000 people")] * ("rate" not in rows)
        if np.nanmax(values) <= 100 and "percent" not in rows:
            answers.append(Answer({"read_as": {role: "percent"}}, "a percentage of tests or visits"))
        answers.append(Answer({"read_as": {role: role}}, "averages or estimates of the count"))
        rounded = np.allclose(values[broken], np.round(values[broken], PRINTED_DECIMALS), rtol=0, atol=1e-9)
        if rounded and faults.dialect is not Dialect.CONFIG and not faults.any_unit:
            raise faults.ask(problem, answers, lines)
        fixes = "; ".join(f"for {answer.meaning}, {faults.written(**answer.keys)}" for answer in answers)
        faults.warn(f"{problem} It is read as one all the same. Say what it is: {fixes}", lines)
    return found
