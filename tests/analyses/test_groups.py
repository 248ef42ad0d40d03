from datetime import date, timedelta

from epireport.analyses.groups import Amount, breakdowns
from grouped import only_place, weeks


def test_a_group_has_its_events_so_far_its_share_its_last_week_and_their_rates():
    table = weeks("age,cases,deaths,population", "0-14,15,0,2000 15+,70,1,8000", "0-14,5,0,2000 15+,10,2,8000")
    young, old = breakdowns(only_place(table), "cases")["by-age"].groups
    assert (young.so_far, young.share, young.so_far_rate) == (Amount(20), 0.2, 1000)
    assert (young.latest, young.latest_rate, young.curve.tolist(), old.deaths) == (
        Amount(5),
        250,
        [750, 250],
        Amount(3),
    )


def test_the_latest_of_daily_events_is_the_last_seven_days():
    days = [date(2026, 1, 1) + timedelta(days=day) for day in range(10)]
    table = "date,sex,cases\n" + "".join(f"{day},m,2\n{day},f,3\n" for day in days)
    by_sex = breakdowns(only_place(table), "cases")["by-sex"]
    assert ([row.latest.value for row in by_sex.groups], by_sex.period.first) == ([21, 14], days[3])


def test_a_withheld_week_withholds_the_sum_and_gives_no_remainder_to_subtract():
    table = weeks("age,cases", "0-14,7 15+,20 all,27", "0-14,<5 15+,20 all,22")
    by_age = breakdowns(only_place(table), "cases")["by-age"]
    young = by_age.groups[0]
    assert (young.latest, young.so_far, young.share, by_age.undivided) == (*[Amount(withheld=True)] * 2, None, 0)


def test_a_named_dimension_has_an_exhibit_and_one_with_only_the_unknown_has_none():
    table = weeks("age,job,cases", "unk,cook,1 unk,nurse,2 all,cook,1 all,nurse,2")
    found = breakdowns(only_place(table, strata="job"), "cases")
    assert {name: breakdown.dimension for name, breakdown in found.items()} == {"by-group": "job"}
