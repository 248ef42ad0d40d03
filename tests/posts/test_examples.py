import re
from datetime import date
from pathlib import Path

import pytest

from epireport import config
from epireport.report import gather
from writing import loaded, shown

EXAMPLES = Path(__file__).parents[2] / "examples"


def rendered(name, copies, tmp_path):
    day = date.fromisoformat(name)
    project = gather.from_config(EXAMPLES / name / "epireport.toml", day, gather.Access(day, tmp_path, True, copies))
    return project, loaded(project, tmp_path)


@pytest.mark.parametrize("name", ["2020-05-01", "2021-07-09"])
def test_every_source_of_an_example_has_a_publishers_url_and_a_name_for_its_copy(name):
    sections = config.load(EXAMPLES / name / "epireport.toml").sections
    sources = [source.resolved(None) for section in sections for source in section.sources]
    assert all(source.url.startswith("https://") and source.local_copy and not source.path for source in sources)


def test_the_mobility_post_agrees_with_the_2020_report_in_direction(shared, tmp_path):
    project, content = rendered("2020-05-01", shared / "data", tmp_path)
    text = " ".join(shown(content.posts[0].body).split())
    assert all(loaded.feed for inputs in project.sections for loaded in inputs.sources)
    assert (content.warnings, len(content.figures)) == ((), 4)
    assert re.search(r"mobility and growth is 0\.\d\d.*lockdown to onset is −0\.\d\d", text)
    days = {row[0]: row[1] for row in content.figures[-1].rows}
    assert days["Madrid"] < 0 < days["Cantabria"]


def test_the_delta_post_is_near_the_62_percent_of_the_2021_report(shared, tmp_path):
    project, content = rendered("2021-07-09", shared / "data", tmp_path)
    assert all(loaded.feed for inputs in project.sections for loaded in inputs.sources)
    assert (content.warnings, len(content.figures)) == ((), 5)
    assert 47 <= int(re.search(r"Delta spreads (\d+)% more easily", shown(content.posts[0].body))[1]) <= 77
