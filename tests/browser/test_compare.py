import csv
import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

import wards


def key(site, name):
    return site.place(name).removesuffix("/index.html")


def compared(visit, site, *names, rest="", **options):
    page = visit(f"{site.url}compare/index.html?places={','.join(key(site, name) for name in names)}{rest}", **options)
    expect(page.get_by_role("slider")).to_be_visible(timeout=20_000)
    return page


def latest(page):
    return page.locator("#compare-table tbody td:nth-child(2)")


def test_a_place_page_leads_to_a_comparison_that_grows_and_lives_in_its_address(visit, tiny):
    page = visit(tiny.url + tiny.place(wards.SCRIPT))
    page.get_by_role("link", name="Compare with other places").click()
    expect(latest(page)).to_have_text(["70"], timeout=20_000)
    page.get_by_role("combobox", name="Add a place").fill("spain")
    page.keyboard.press("Enter")
    expect(latest(page)).to_have_text(["70", "14"])
    page.get_by_label("Shown as").select_option("count")
    expect(latest(page)).to_have_text(["70", "6,580"])
    page.get_by_label("Measure").select_option("deaths")
    page.get_by_role("checkbox", name="Log scale").check()
    assert page.url.endswith(f"?places={key(tiny, wards.SCRIPT)},abroad/ES&measure=deaths&unit=count&log=1")
    page.reload()
    expect(latest(page)).to_have_text(["7", "658"], timeout=20_000)
    expect(page.locator(".picture > svg")).to_contain_text("Log scale")
    page.get_by_role("button", name="Remove Spain").click()
    expect(page.locator("#compare-table tbody th")).to_have_text([wards.SCRIPT])
    assert "abroad" not in page.url and not page.locator("img").count()


@pytest.mark.parametrize("width", [360, 1280])
def test_lines_are_labelled_in_order_without_overlap_and_a_stale_one_is_marked(visit, tiny, width):
    page = compared(visit, tiny, wards.WAVE, wards.STOPPED, "Germany", "Spain", width=width)
    labels = page.locator(".mark-text.role-mark text").all()
    boxes = sorted(((label.bounding_box(), label.text_content()) for label in labels), key=lambda pair: pair[0]["y"])
    assert [text for _, text in boxes] == [wards.STOPPED, "(stale)", wards.WAVE, "Spain", "Germany"]
    assert all(b["y"] - a["y"] >= 13 for (a, _), (b, _) in pairwise(boxes))
    assert all(box["x"] + box["width"] <= width for box, _ in boxes)
    expect(page.locator("#compare-table")).to_contain_text("31 Jan 2024 (stale)")
    expect(page.locator("#compare-notes")).to_contain_text(f"{wards.STOPPED} is stale")


def test_the_tooltip_and_the_download_hold_the_same_figures_west_of_greenwich(visit, tiny):
    page = compared(visit, tiny, wards.FORMULA, wards.BRACES, timezone_id="America/Los_Angeles")
    page.get_by_role("slider").press("End")
    expect(page.locator(".tooltip")).to_have_text(f"31 Mar 2024{wards.BRACES} 280{wards.FORMULA} 7")
    with page.expect_download() as download:
        page.locator("#compare-download").click()
    rows = list(csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert rows[0] == ["place", "date", "cases_7d_per_100000"]
    assert [f"'{wards.FORMULA}", "2024-03-31", "7"] in rows and rows[-1] == [wards.BRACES, "2024-03-31", "280"]


def test_a_wrong_address_is_explained_and_the_rest_of_it_is_drawn(visit, tiny):
    page = visit(f"{tiny.url}compare/index.html?places=<b>x</b>,abroad/de,ABROAD/DE&measure=constructor&days=-1&unit=%")
    expect(latest(page)).to_have_text(["7"], timeout=20_000)
    expect(page.locator("#compare-status")).to_have_text("This report has no place <b>x</b>.")


def test_with_no_choice_the_highest_places_are_shown_and_with_an_empty_one_none(visit, demo):
    page = visit(f"{demo.url}compare/index.html")
    expect(page.locator(".mark-line path")).to_have_count(4, timeout=20_000)
    page.goto(f"{page.url}?places=")
    expect(page.locator("#compare-status")).to_have_text(re.compile("Add a place"))
    expect(page.locator("#compare-result")).to_be_hidden()


def test_weekly_and_daily_counts_share_an_axis_and_what_cannot_be_drawn_is_explained(visit, tiny):
    page = compared(visit, tiny, "Harbour", wards.FORMULA, wards.STOPPED, rest="&days=28")
    notes = page.locator("#compare-notes")
    expect(page.get_by_label("Shown as")).to_have_value("count")
    expect(notes).to_contain_text("different diseases: influenza, COVID-19")
    expect(notes).to_contain_text(f"{wards.STOPPED} (City wards) has no figures in these dates")
    page.get_by_role("slider").press("PageDown")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".tooltip")).to_contain_text(
        re.compile(r"^23 Mar 2024Harbour .* week to 24 Mar 2024 101=.* 14$")
    )
    page.get_by_label("Shown as").select_option("rate")
    expect(notes).to_contain_text(re.compile("The population of Harbour .* is unknown"))
