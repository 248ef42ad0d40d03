from grouped import everyone, groups, weeks
from tables import answered, feed_of, figures_of, question, refusal


def sums(table, **keys):
    return {place: sum(days.values()) for place, days in figures_of(table, **keys).items()}


def test_an_unknown_column_that_splits_a_day_may_be_places_groups_or_a_choice():
    table = weeks("spot,cases", "east,1 west,2", "east,4 west,8")
    found = [sums(table, **keys) for keys in answered(table)]
    assert found == [{"all": 15}, {"east": 5, "west": 10}, {"all": 5}, {"all": 10}]


def test_a_column_whose_texts_are_in_every_place_is_not_offered_as_the_place():
    table = weeks("place,dose,note,cases", "a,none,x,1 a,one,y,2 a,Total,z,3 b,none,u,4 b,one,v,8 b,Total,w,12")
    first, *others = answered(table)
    assert sums(table, **first) == {"a": 3, "b": 12}
    assert [keys["filters"]["dose"] for keys in others] == [["Total"], ["none"], ["one"]]


def test_two_unknown_columns_take_two_questions():
    table = weeks("place,job,home,cases", *["a,n,town,1 a,n,farm,2 a,c,town,4 a,c,farm,8"] * 2)
    keys = answered(table, **answered(table)[0])[0]
    assert everyone(table, **keys) == [15, 15]


def test_a_column_of_age_bands_is_known_under_any_heading():
    table = weeks("grp,cases", "0-14,1 15-64,2 65+,4 all,7")
    assert groups(table) == {"age=0-14": [1], "age=15-64": [2], "age=65+": [4]}
    assert feed_of(table).inferences[0].keys == {"columns": {"age": "grp"}}
    assert question(weeks("stay,cases", *["0-2,1 3-7,2 8+,4"] * 2)).answers


def test_a_row_number_does_not_explain_two_figures_for_one_day():
    assert "has two rows" in refusal(weeks("id,cases", "1,5 2,6", "3,4"), layout="long")
