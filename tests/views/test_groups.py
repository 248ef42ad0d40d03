from epireport.views.groups import place_table
from grouped import section_of, weeks


def cells(table, name="by-age", **keys):
    found = place_table(name, section_of(table, **keys).places[0])
    return found, [[cell.text for cell in row] for row in found.rows]


def test_ages_stand_in_order_above_everyone_and_withheld_cells_say_so():
    found, rows = cells(weeks("age,cases", "10+,20 <1,* 1-9,6 all,30", "10+,20 <1,5 1-9,5 all,30"))
    assert [row[:2] for row in rows] == [["Under 1", "withheld"], ["1–9", "11"], ["10+", "40"], ["All", "60"]]
    assert "withheld" in found.note


def test_a_share_by_group_has_no_sum_and_cases_outside_the_groups_are_told():
    found, rows = cells(weeks("sex,percent", "m,1 f,2 all,1.5", "m,3.5 f,2.5 all,3"), "by-sex")
    assert rows[:2] == [["Female", "2.5%"], ["Male", "3.5%"]]
    found, _ = cells(weeks("age,cases", "0-14,1 15+,20 all,23"))
    assert found.note == "The source puts 2 cases in none of these groups."
