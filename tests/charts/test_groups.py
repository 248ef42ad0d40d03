from epireport.charts.groups import over_time
from grouped import section_of, weeks


def chart(table, name="by-age", **keys):
    section = section_of(table, **keys)
    return over_time(name, section, section.places[0])


def test_a_withheld_figure_is_a_gap_and_is_not_in_the_download():
    figure = chart(weeks("age,cases", "0-14,7 15+,20 all,27", "0-14,<5 15+,20 all,22", "0-14,6 15+,9 all,15"))
    assert [row[2] for row in figure.table() if row[0] == "0–14"] == [7, 6]
    assert "withheld" in figure.note
    assert [found.mark for found in figure.traces] == ["line", "point", "line"]


def test_of_many_groups_the_highest_are_drawn():
    week = " ".join(f"j{number},{number}" for number in range(1, 9))
    figure = chart(weeks("job,cases", week, week), "by-group", strata="job")
    assert [found.name for found in figure.traces] == [f"j{number}" for number in range(3, 9)]
    assert figure.note == "Only the 6 highest are drawn."
