"""Score the chance that the peak has passed, on seasons that began after all that it learned from.

python benchmarks/peak_accuracy.py DATA
"""

import sys
from collections.abc import Iterator
from datetime import date
from pathlib import Path

import pandas as pd
from peak_cases import LEARNED_UNTIL, SIGNS, admissions_as_they_stood, history, revised_sets

from epireport.forecast.peak import chance_passed

FIRST_ORIGINS = {"influenza": date(2022, 7, 1), "ili": date(2022, 7, 1), "dengue": date(2020, 1, 1)}
"""Influenza had no usual season in the two winters after 2019-20."""
BANDS = [0, 0.1, 0.3, 0.7, 0.9, 1]


def scored_sets(data: Path) -> Iterator[pd.DataFrame]:
    yield admissions_as_they_stood(data).assign(set="US influenza admissions, as they stood")
    for name, places, disease in revised_sets(data):
        last = max(series.end for place in places for series in place.series.values())
        rows = history(places, disease, FIRST_ORIGINS[disease], last)
        yield rows[rows["first"] > LEARNED_UNTIL].assign(set=name)


def tables(rows: pd.DataFrame) -> Iterator[str]:
    """Each set's Brier scores, and then how often the peak had passed in each band of the stated chance."""
    rows = rows.assign(
        ours=[chance_passed(signs) for signs in rows[SIGNS].to_dict("records")],
        rival=[chance_passed({"calendar": sign}, "calendar alone") for sign in rows.calendar],
    )
    for name, own in rows.groupby("set", sort=False):
        ours, rival = (((own[model] - own.passed) ** 2).mean() for model in ("ours", "rival"))
        sure = own[own.ours > 0.9]
        yield f"| {name} | {len(own):,} | {ours:.3f} | {rival:.3f} | {sure.passed.mean():.0%} of {len(sure):,} |"
    for model in ("ours", "rival"):
        bands = rows.groupby(pd.cut(rows[model], BANDS), observed=False)
        yield (
            f"| {model} | " + " | ".join(f"{own[model].mean():.0%}, {own.passed.mean():.0%}" for _, own in bands) + " |"
        )


if __name__ == "__main__":
    print(*tables(pd.concat(scored_sets(Path(sys.argv[1])), ignore_index=True)), sep="\n")
