from epireport.model.strata import stratum_id
from epireport.quality.totals import total
from grouped import values, weeks
from tables import feed_of


def summed(table, measure="cases"):
    feed = feed_of(table)
    found = total(feed.at(feed.last_day), "All", measure, feed.last_day).complete.groups
    return {stratum_id(stratum): group for stratum, group in found.items()}


def test_a_place_without_a_group_adds_nobody_to_it():
    groups = summed(weeks("place,age,cases", "a,0-14,1 a,15+,2 b,15+,4", "a,0-14,8 b,15+,16"))
    assert {name: values(group.series["cases"]) for name, group in groups.items()} == {
        "age=0-14": [1, 8],
        "age=15+": [6, 16],
    }


def test_what_one_place_withholds_is_withheld_in_the_total():
    table = weeks("place,sex,cases", "a,m,<5 a,f,9 a,all,11 b,m,7 b,f,8", "a,m,5 a,f,9 b,m,7 b,f,8")
    men, women = summed(table)["sex=male"], summed(table)["sex=female"]
    assert (values(men.series["cases"]), men.total("cases"), women.total("cases")) == ([12], None, 34)


def test_places_with_other_bands_or_none_give_no_total_by_age():
    assert summed(weeks("place,age,cases", "a,0-14,1 a,15+,2 b,0-19,4 b,20+,8")) == {}
    assert summed(weeks("place,age,cases", "a,0-14,1 a,15+,2 b,all,4")) == {}


def test_a_groups_share_is_pooled_over_places_by_its_tests():
    table = weeks("place,sex,percent,tests", "a,m,10,100 a,f,1,100 b,m,20,300 b,f,3,100")
    assert values(summed(table, "percent")["sex=male"].series["percent"]) == [17.5]
