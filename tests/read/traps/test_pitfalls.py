from tables import feed_of, figures_of, refusal


def table(heading="cases", **places):
    lines = (f"{name},2021-03-{day:02},{n}\n" for name, counts in places.items() for day, n in enumerate(counts, 1))
    return f"place,date,{heading}\n{''.join(lines)}"


def test_a_total_that_only_repeats_the_sum_is_no_place():
    assert set(figures_of(table(A=[1, 2], B=[3, ""], Total=[4, 2]))) == {"a", "b"}
    assert set(figures_of(table(A=[1, 2], Total=[3]))) == {"a"}


def test_a_total_with_figures_of_its_own_is_kept_and_is_not_the_sections_sum():
    found = figures_of(table(A=[1, 2], Total=[4, 9]))
    (id,) = set(found) - {"a"}
    assert id != "total" and list(found[id].values()) == [4, 9]


def test_a_place_without_any_figure_is_told():
    (warning,) = feed_of(table(A=[1, 2], B=["", "n/a"], C=["", 3])).warnings
    assert "line 4 (and 1 more): no row has a figure for 'B'." in warning


def test_week_53_of_a_year_without_one_is_explained():
    assert "only 52 weeks" in refusal("place,date,cases\nA,2021-W51,1\nA,2021-W52,1\nA,2021-W53,1\n")
