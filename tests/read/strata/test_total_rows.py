from grouped import everyone, groups, weeks
from tables import answered, feed_of


def test_a_row_that_is_always_the_sum_of_the_others_is_their_total():
    table = weeks("age,cases", "Germany,30 0-14,10 15+,20", "Germany,9 0-14,4 15+,5", "Germany,12 0-14,5 15+,7")
    (inference,) = feed_of(table).inferences
    assert inference.keys == {"total_labels": {"age": ["Germany"]}}
    assert everyone(table) == everyone(table, **inference.keys) == [30, 9, 12]
    assert list(groups(table)) == ["age=0-14", "age=15+"]


def test_a_row_that_is_nearly_the_sum_of_the_others_is_asked_about():
    table = weeks("job,cases", "Staff,31 nurse,10 cook,20", "Staff,10 nurse,4 cook,5")
    assert [everyone(table, **keys) for keys in answered(table, strata="job")] == [[31, 10], [61, 19]]


def test_a_large_group_is_no_total():
    assert everyone(weeks("dose,cases", "none,90 one,5 two,3", "none,70 one,4 two,9"), strata="dose") == [98, 83]


def test_a_group_that_only_sounds_like_a_total_is_asked_about():
    table = weeks("school,cases", "All~Saints,1 Hill,5", "All~Saints,3 Hill,4")
    assert [everyone(table, **keys) for keys in answered(table, strata="school")] == [[6, 7], [1, 3]]


def test_tables_by_age_and_by_sex_one_under_the_other_count_once():
    table = weeks("age,sex,cases", "0-14,,1 15+,,5 ,m,2 ,f,4")
    assert everyone(table) == everyone(table, **feed_of(table).inferences[0].keys) == [6]


def test_add_rows_leaves_out_a_total_only_where_the_figures_bear_it_out():
    assert everyone(weeks("age,cases", "0-14,1 15+,5 all,6"), add_rows=True) == [6]
    clinics = weeks("clinic,age,cases", "a,0-14,1 a,15+,5 b,all,40")
    assert everyone(clinics, add_rows=True) == [46]


def test_a_word_among_bands_of_age_is_asked_about():
    table = weeks("age,cases", "0-4,1 5-17,2 18+,20 children,3")
    assert [everyone(table, **keys) for keys in answered(table)] == [[23], [26]]
    table = weeks("age,cases", "Germany,100 65+,20")
    assert everyone(table, **answered(table)[0]) == [100]


def test_subtotals_are_neither_everyone_nor_added():
    table = weeks("home,cases", "farm,1 town,2 Total~rural,3 city,4 port,1 Total~urban,5")
    assert everyone(table, strata="home") == [8]
