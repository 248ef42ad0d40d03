from datetime import date

import pytest

from grouped import everyone, groups, only_place, weeks
from tables import feed_of

YOUNG = (("age", "0-14"),)


@pytest.mark.parametrize("mark", ["<5", "*", "suppressed", "1-4"])
def test_a_suppressed_cell_is_withheld_and_is_not_worked_out_from_the_total(mark):
    table = weeks("age,cases", "0-14,7 15+,20 total,27", f"0-14,{mark} 15+,20 total,22", "0-14,6 15+,9 total,15")
    young = only_place(table).groups[YOUNG]
    assert (young.withheld["cases"], young.total("cases")) == ({date(2026, 1, 11)}, None)
    assert (everyone(table), groups(table)["age=0-14"], feed_of(table).warnings) == ([27, 22, 15], [7, None, 6], ())


@pytest.mark.parametrize(("cell", "code"), [("<5", "groups_withheld"), ("", "groups_blank")])
def test_a_sum_that_lacks_a_group_says_so_to_the_operator_and_the_reader(cell, code):
    table = weeks("age,cases", "0-14,7 15+,20", f"0-14,{cell} 15+,20", "0-14,6 15+,9")
    assert [flag.note.code for flag in only_place(table).series["cases"].flags] == [code]
    assert "line 4" in feed_of(table).warnings[0]
    assert groups(table)["age=0-14"] == [7, None, 6]


def test_the_step_after_a_withheld_running_total_is_withheld_but_the_total_is_known():
    table = weeks("age,total_cases", "0-14,0 15+,5 all,5", "0-14,<5 15+,7 all,9", "0-14,6 15+,9 all,15")
    young = only_place(table).groups[YOUNG]
    assert (len(young.withheld["cases"]), young.total("cases")) == (2, 6)
