from playwright.sync_api import expect

import wards

COLUMN = "(table, at) => [...table.tBodies[0].rows].map((row) => [row.className, row.cells[at].dataset.sort ?? null])"


def test_every_column_of_numbers_sorts_both_ways_with_the_total_first_and_gaps_last(visit, demo):
    page = visit(f"{demo.url}countries/index.html")
    table = page.locator("table[data-sortable]").first
    expect(table.locator("button").first).to_be_visible()
    numeric = gapped = 0
    for at, heading in enumerate(table.locator("thead th").all()):
        if not any(value for _, value in table.evaluate(COLUMN, at)):
            continue
        numeric += 1
        for direction in ("descending", "ascending"):
            heading.get_by_role("button").press("Enter")
            expect(heading).to_have_attribute("aria-sort", direction)
            (first, _), *rest = table.evaluate(COLUMN, at)
            values = [value and float(value) for _, value in rest]
            known = sorted((value for value in values if value is not None), reverse=direction == "descending")
            assert "total" in first
            assert values == known + [None] * values.count(None)
            gapped += None in values
        assert table.locator("[aria-sort]").count() == 1
    assert numeric > 2 and gapped


def test_names_sort_by_the_alphabet_whatever_their_accents(visit, tiny):
    page = visit(f"{tiny.url}wards/index.html")
    table = page.locator("table[data-sortable]").first
    table.locator("thead button").first.click()
    names = table.locator("tbody th a").all_text_contents()
    assert names[-3:] == [wards.ACCENTED, wards.STOPPED, wards.WAVE]


def test_a_phone_shows_only_whole_columns_of_a_wide_table(visit, demo):
    page = visit(f"{demo.url}countries/index.html", width=360)
    cut = """(box) => [...box.querySelectorAll("td")].filter((cell) => {
      const { left, right } = cell.getBoundingClientRect(), edge = box.getBoundingClientRect().right;
      return (left < edge - 2 && right > edge + 2) || cell.scrollWidth > cell.clientWidth + 1;
    }).map((cell) => cell.textContent)"""
    boxes = page.locator(".many .scroll").all()
    assert len(boxes) > 3 and not any(box.evaluate(cut) for box in boxes)
