from itertools import product

import numpy as np
import pandas as pd

from attacks import recoverable
from epireport.quality.small_cells import with_small_cells_withheld
from epireport.quality.totals import total
from tables import feed_of

WEEKS = [str(day.date()) for day in pd.date_range("2026-01-04", periods=4, freq="7D")]


def table(seed, days=WEEKS):
    keys = product(["Hill", "Lake", "Moor"], days, ["0-14", "15-64", "65+"], ["female", "male"])
    rows = pd.DataFrame(keys, columns=["place", "date", "age", "sex"])
    means = rows["place"].map({"Hill": 20, "Lake": 6, "Moor": 0.3}) * np.where(rows["age"] == "65+", 0.08, 1)
    return rows.assign(cases=np.random.default_rng(seed).poisson(means))


def shown(rows):
    """Each figure of a group, as the rows that it sums and its count or None."""
    feed = feed_of(rows.to_csv(index=False))
    places = with_small_cells_withheld(feed.at(feed.last_day), 5)
    for data in (*places, total(places, "All", "cases", feed.last_day).complete):
        for stratum, group in data.groups.items():
            own = (rows["place"].str.lower() == data.place.id) | (data.place.id == "total")
            own &= np.all([rows[name] == label for name, label in stratum], axis=0)
            yield own, group.total("cases")
            yield from ((own & (rows["date"] == str(day)), None) for day in group.withheld.get("cases", ()))
            if series := group.series.get("cases"):
                pairs = zip(series.dates, series.values, strict=True)
                yield from ((own & (rows["date"] == str(day)), count) for day, count in pairs if count == count)


def test_a_tables_small_counts_are_withheld_beyond_recovery():
    for rows in map(table, (1, 2)):
        figures = [(own.to_numpy(), count, rows["cases"][own].sum()) for own, count in shown(rows)]
        given = [(own, count) for own, count, _ in figures if count is not None]
        assert all(count in (None, true) and count not in (1, 2, 3, 4) for _, count, true in figures)
        assert len(given) > len(figures) / 2
        everyone = [rows.index.isin(part.index) for _, part in rows.groupby(["place", "date"])]
        small = {at: own for at, (own, _, true) in enumerate(figures) if 0 < true < 5}
        assert small and recoverable([*given, *((own, rows["cases"] @ own) for own in everyone)], small) == []


def test_days_become_whole_weeks_and_the_total_keeps_the_rest():
    rows = table(3, [str(day.date()) for day in pd.date_range("2026-01-02", "2026-01-20")])
    feed = feed_of(rows.to_csv(index=False))
    women = with_small_cells_withheld(feed.at(feed.last_day), 5)[0].groups[("sex", "female"),]
    own = rows.query("place == 'Hill' and sex == 'female'")
    assert women.series["cases"].dates.astype(str).tolist() == ["2026-01-11", "2026-01-18"]
    assert women.series["cases"].values[0] == own.query("'2026-01-05' <= date <= '2026-01-11'")["cases"].sum()
    assert women.total("cases") == own["cases"].sum()
