"""Some weeks of daily editions on a feed that fills in late, while nothing changes in truth."""

from dataclasses import replace

import pytest

from epireport.analyses.growth.trend import Direction
from epireport.archive.store import Archive
from epireport.build import build
from epireport.preview import Preview
from epireport.report.compile import compiled
from epireport.report.value import Past
from epireport.workers import Workers
from late_reports import Daily, day, late_table

DAYS = 24


@pytest.fixture(scope="module")
def weeks(tmp_path_factory):
    """The report after its last edition, and the project of each day."""
    daily = Daily(tmp_path_factory.mktemp("late"), section='disease = "flu"\npages = false')
    return daily, [daily.run([number]) for number in range(DAYS)]


def section_of(project, past=None):
    return compiled(project.sections[0], project.config, project.day, past)


def test_the_false_fall_shows_at_first_and_goes_away_by_itself(weeks):
    sections = [section_of(project) for project in weeks[1]]
    trends = [section.places[0].trend.direction for section in sections]
    assert trends[0] is Direction.FALLING and not sections[0].credits[0].learned_from
    assert set(trends[10:]) == {Direction.STEADY}
    assert sections[-1].places[0].trend.last_week == pytest.approx(7 * 200, rel=0.02)


def test_the_backtest_knows_only_what_had_been_released_by_each_of_its_days(weeks):
    medians = {score.origin: score.at(0.5) for score in section_of(weeks[1][-1], Past()).places[0].backtest.scores}
    assert medians[day(1)] < 1000, "with three releases, the unfinished days still read as a fall"
    assert medians[day(8)] == pytest.approx(1400, rel=0.05)
    assert max(medians) == day(8), "the week after the next origin is not complete, and is not scored"


def test_the_site_says_where_delays_were_learned_and_can_be_unpacked(weeks, tmp_path, chart_cache):
    daily, today = weeks[0], day(DAYS)
    daily.publish(late_table(today))
    options = replace(daily.options(today), cache=chart_cache, out=tmp_path / "site", pdf=False, jobs=1)
    build(options, today)
    said = f"learned from {DAYS + 1} releases that this report has archived since 5 February 2024"
    assert said in (options.out / "area/index.html").read_text(encoding="utf-8").replace("\xa0", " ")

    Archive(daily.archive).unpack(today, old := tmp_path / "old")
    preview = Preview(replace(options, config=old / "epireport.toml", archive=old / "archive"), day(99), old, Workers())
    assert preview.refresh() and not preview.error
    for name in ("indicators.csv", "forecasts.csv"):
        assert (preview.folder / "data" / name).read_bytes() == (old / "published" / name).read_bytes()
