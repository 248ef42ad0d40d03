from tables import as_csv, typed_answers, typed_days


def table(weeks):
    return as_csv([["Season", "MMWR week", "cases"], *(["2023-24", week, 1] for week in weeks)])


def test_a_season_starts_after_the_weeks_that_it_lacks():
    assert typed_days(table([1, 2, 51, 52])) == ["2023-12-23", "2023-12-30", "2024-01-06", "2024-01-13"]


def test_a_whole_season_starts_where_its_rows_do():
    weeks = [*range(40, 53), *range(1, 40)]
    assert typed_days(table(weeks))[0] == typed_days(table(weeks[::-1]))[0] == "2023-10-07"


def test_a_whole_season_in_the_order_of_its_numbers_is_asked_about():
    assert [days[0] for days in typed_answers(table(range(1, 53)))] == ["2023-10-07", "2023-09-02", "2023-07-08"]


def test_months_have_seasons_too():
    assert typed_days("season,month,cases\n2023/2024,Dec,1\n2023/2024,Jan,1") == ["2023-12-31", "2024-01-31"]
