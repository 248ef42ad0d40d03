from datetime import date

from epireport.forecast import learned


def test_a_forecast_takes_the_newest_file_that_had_ended_by_its_origin():
    assert learned.ended_by("seasonal", date(2024, 8, 30)) == date(2023, 8, 31)
    assert learned.ended_by("seasonal", date(2024, 9, 7)) == date(2024, 8, 31)
    assert learned.ended_by("seasonal", date(2010, 1, 1)) is None


def test_nothing_was_learned_from_the_season_that_is_kept_for_testing():
    for name in ("seasonal", "weekly_alone"):
        assert max(learned.editions(name)) == date(2025, 8, 31)
