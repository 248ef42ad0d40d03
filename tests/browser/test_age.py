import pytest
from playwright.sync_api import expect


def settled(page):
    page.evaluate("epireport.need('age')")
    return page.locator("#age")


@pytest.mark.parametrize(
    ("now", "zone", "warning"),
    [
        ("2024-04-03T23:00Z", "UTC", ""),
        ("2024-04-04T01:00Z", "America/Los_Angeles", ""),
        (
            "2024-04-04T12:00Z",
            "America/Los_Angeles",
            "This report is 4 days old. It shows how things stood on 31 March 2024",
        ),
        ("2020-01-01T00:00Z", "UTC", ""),
    ],
)
def test_a_page_warns_once_it_is_over_three_days_old_by_the_readers_calendar(visit, tiny, now, zone, warning):
    text = settled(visit(f"{tiny.url}wards/index.html", now=now, timezone_id=zone)).inner_text()
    assert text.partition(",")[0] == warning


def test_a_tab_that_was_left_open_warns_when_the_reader_comes_back(visit, tiny):
    page = visit(tiny.url, now="2024-04-01T12:00Z", timezone_id="UTC")
    expect(settled(page)).to_be_empty()
    page.clock.set_fixed_time("2024-04-20T12:00Z")
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(settled(page)).to_contain_text("20 days old")


def test_a_simulated_outbreak_is_never_out_of_date(visit, demo):
    expect(settled(visit(demo.url, now="2040-01-01T00:00Z"))).to_be_empty()
