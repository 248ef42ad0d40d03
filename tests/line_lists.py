"""Made-up line lists."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

MONDAY = date(2026, 1, 5)


def made_up_list(seed, sizes=(150, 60, 25, 3), weeks=5):
    """People in districts of these sizes, of whom some lack an onset, an age or a sex."""
    random, count = np.random.default_rng(seed), sum(sizes)
    onset = pd.Series([MONDAY + timedelta(days=int(day)) for day in random.triangular(0, 4 * weeks, 7 * weeks, count)])
    died = random.random(count) < 0.2
    people = pd.DataFrame(
        {
            "case_id": [f"ZQ{number:05}X" for number in range(count)],
            "name": [f"Quillon{number} Zabriskie" for number in range(count)],
            "district": np.repeat(["Hill", "Lake", "Moor", "Vale", "Wold"][: len(sizes)], sizes),
            "date_onset": onset.where(random.random(count) > 0.04),
            "date_reported": onset + pd.to_timedelta(random.integers(0, 4, count), "D").to_pytimedelta(),
            "age": pd.Series(random.exponential(22, count).clip(0, 99).round(3)).where(random.random(count) > 0.02),
            "sex": random.choice(["F", "M", ""], count, p=[0.5, 0.47, 0.03]),
            "outcome": np.where(died, "died", "recovered"),
            "date_of_death": (onset + timedelta(days=2)).where(died),
            "latitude": random.uniform(8, 9, count).round(6),
        }
    )
    return people.sample(frac=1, random_state=seed)


def as_text(people):
    return people.to_csv(index=False)


def listing(header, *rows):
    """A list with an id before each row."""
    return "\n".join([f"id,{header}", *(f"K{number},{row}" for number, row in enumerate(rows))]) + "\n"
