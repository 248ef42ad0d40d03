from grouped import only_place, weeks


def people(table):
    data = only_place(table)
    return data.place.population, [group.population for group in data.groups.values()]


def test_groups_populations_add_up_to_the_places_even_where_a_group_lacks_the_last_day():
    assert people(weeks("age,cases,population", "0-14,1,30 15+,2,70 unk,1,", "0-14,1,31")) == (101, [31, 70, None])


def test_the_total_rows_population_is_not_added_to_the_groups():
    assert people(weeks("age,cases,population", "0-14,1,30 15+,2,70 total,3,100")) == (100, [30, 70])


def test_a_population_that_every_row_repeats_is_the_places():
    assert people(weeks("age,cases,population", "0-14,1,100 15+,2,100")) == (100, [None, None])


def test_a_population_by_age_is_not_doubled_by_rows_for_each_sex():
    table = weeks("age,sex,cases,population", "0-14,m,1,30 0-14,f,2,30 15+,m,3,70 15+,f,4,70")
    assert people(table) == (100, [30, 70, *[None] * 6])
