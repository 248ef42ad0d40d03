import io
from itertools import product

import numpy as np
import pandas as pd
import pytest

from attacks import recoverable
from line_lists import as_text, made_up_list
from tables import feed_of

BANDS = ["0-4", "5-14", "15-24", "25-44", "45-64", "65+"]
SEXES = {"F": "female", "M": "male", "": "unknown"}


def counts_of(people, **keys):
    return pd.read_csv(io.BytesIO(feed_of(as_text(people), **keys).counts), dtype=str, keep_default_na=False)


def week_of(days):
    return pd.to_datetime(days).dt.to_period("W-SUN").dt.end_time.dt.strftime("%Y-%m-%d").fillna("none")


def attack(people, counts):
    """The small figures that the stored counts give away. All that a site shows is made from them."""
    bands = pd.cut(people["age"], [0, 5, 15, 25, 45, 65, 200], right=False, labels=BANDS).astype(object)
    true = pd.DataFrame({"place_id": people["district"].str.lower(), "date": week_of(people["date_onset"])})
    true = true.assign(by_age=bands.fillna("unknown"), by_sex=people["sex"].map(SEXES), measure="cases")
    true = pd.concat([true, true[people["outcome"] == "died"].assign(measure="deaths", date="none")])
    sites = true[["measure", "place_id", "date"]].drop_duplicates().to_numpy().tolist()
    kinds = [(*site, age, sex) for site, age, sex in product(sites, [*BANDS, "unknown"], SEXES.values())]
    cells = pd.DataFrame(kinds, columns=["measure", "place_id", "date", "by_age", "by_sex"])
    truth = true.value_counts(list(cells)).reindex(kinds, fill_value=0).to_numpy()
    columns = {name: cells[name].to_numpy(dtype=str) for name in cells}

    def mask(**keys):
        return np.all([columns[name] == value for name, value in keys.items() if value not in ("", "total")], axis=0)

    everyone = [mask(measure=measure, place_id=place, date=week) for measure, place, week in sites]
    published = [(cell, truth @ cell) for cell in everyone]
    figures = {}
    for row, measure in product(counts[counts["min_cell"] != ""].to_dict("records"), ("cases", "deaths")):
        key = (measure, row["place_id"], row["date"], row["by_age"], row["by_sex"])
        figures[key] = cell = mask(**dict(zip(cells, key, strict=True)))
        if row[f"group_{measure}"].isdecimal():
            assert int(row[f"group_{measure}"]) == truth @ cell
            published.append((cell, truth @ cell))
    totals = list(product(set(true["place_id"]), [*BANDS, "unknown", ""], [*SEXES.values(), ""]))
    for measure, (place, age, sex) in product(("cases", "deaths"), totals):
        if age or sex:
            figures[measure, place, "", age, sex] = mask(measure=measure, place_id=place, by_age=age, by_sex=sex)
    among_cases = [
        1.0 * figures["deaths", place, "", age, sex] - figures["cases", place, "", age, sex]
        for place, age, sex in totals
        if age and sex
    ]
    return recoverable(published, {key: cell for key, cell in figures.items() if 0 < truth @ cell < 5}, among_cases)


@pytest.mark.parametrize(("seed", "sizes"), [(1, (150, 60, 25, 3)), (2, (600, 2)), (3, (30,)), (4, (300, 250, 9, 8))])
def test_no_small_figure_can_be_worked_out_from_all_that_is_published(seed, sizes):
    people = made_up_list(seed, sizes, weeks=4)
    assert attack(people, counts_of(people)) == []


def test_the_attack_succeeds_where_only_the_small_figures_are_withheld():
    people = made_up_list(2, (600, 2), weeks=4)
    counts = counts_of(people, min_cell=0).replace({f"group_{name}": list("1234") for name in ("cases", "deaths")}, "x")
    assert len(attack(people, counts)) > 5


def test_the_totals_of_the_whole_list_and_of_large_places_survive():
    counts = counts_of(made_up_list(5, (3000, 2000, 1500, 4)))
    totals = counts.query("min_cell != '' and date == '' and (by_age == '' or by_sex == '')")
    assert set(totals["place_id"]) == {"total", "hill", "lake", "moor"}
    assert (totals.query("place_id == 'total'")["group_cases"] != "withheld").all()
    assert (totals["group_cases"] != "withheld").mean() > 0.8


def test_the_order_of_the_rows_does_not_change_the_counts():
    people = made_up_list(6)
    assert counts_of(people).equals(counts_of(people[::-1]))
