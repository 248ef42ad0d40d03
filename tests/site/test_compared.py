import pytest

from epireport.site.compared import compared
from projects import flat, rows, section_of


@pytest.mark.parametrize(("day", "week", "distorted"), [(None, 600, True), (350, 950, True), (100, 700, False)])
def test_the_compare_page_has_the_reported_week_and_knows_if_it_is_distorted(tmp_path, day, week, distorted):
    section = section_of(tmp_path, rows("A", [*flat(100, 66), day, *flat(100, 3)]))
    cases = compared(section)["places"][0]["series"]["cases"]
    assert (cases["values"][-1], cases["distorted"]) == (week, distorted)
