import pytest
from playwright.sync_api import expect

import wards


def typed(page, text):
    box = page.get_by_role("combobox", name="Find a place")
    box.fill(text)
    return box


def test_a_place_is_found_without_its_accents_and_reached_by_keyboard(visit, tiny):
    page = visit(tiny.url)
    box = typed(page, "lodz SUD")
    expect(page.get_by_role("option")).to_have_text([f"{wards.ACCENTED} City wards"])
    box.press("Enter")
    page.wait_for_url(tiny.url + tiny.place(wards.ACCENTED))


def test_other_names_and_codes_find_a_place_and_one_without_a_page_leads_to_its_section(visit, tiny):
    page = visit(tiny.url + tiny.place(wards.WAVE))
    for text, shown in {"espana": "Spain (España)", "DEU": "Germany", "deutschl": "Germany (Deutschland)"}.items():
        typed(page, text)
        expect(page.get_by_role("option").first).to_have_text(f"{shown} Abroad")
    page.get_by_role("option").first.click()
    page.wait_for_url(f"{tiny.url}abroad/index.html")


def test_arrows_move_through_the_options_and_escape_closes_them(visit, tiny):
    page = visit(tiny.url)
    box = typed(page, "wa")
    options = page.get_by_role("option")
    expect(options.first).to_contain_text(wards.WAVE)
    box.press("ArrowDown")
    expect(options.nth(1)).to_have_attribute("aria-selected", "true")
    expect(box).to_have_attribute("aria-activedescendant", options.nth(1).get_attribute("id"))
    box.press("Escape")
    expect(box).to_have_attribute("aria-expanded", "false")
    expect(options).to_have_count(0)


def test_a_name_that_is_not_there_is_said_to_be_missing(visit, tiny):
    page = visit(tiny.url)
    typed(page, "Atlantis").press("Enter")
    expect(page.get_by_text("No place in this report has that name.")).to_be_visible()
    assert page.url == tiny.url


@pytest.mark.parametrize("name", [wards.SCRIPT, wards.BRACES])
def test_a_name_that_looks_like_code_stays_text(visit, tiny, name):
    page = visit(tiny.url)
    box = typed(page, name)
    expect(page.get_by_role("option")).to_have_text([f"{name} City wards"])
    box.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_contain_text(name)
    assert not page.locator("img").count()
