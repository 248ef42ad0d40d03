import re

import pytest

from epireport.errors import ReportError


def test_headings_start_at_the_second_level_and_skip_none(study):
    body = study.post("Text\n\n# One\n\n### Deep\n\n# One").body
    prefix = "post-2021-05-09-note"
    assert body.headings == ((2, f"{prefix}-one", "One"), (3, f"{prefix}-deep", "Deep"), (2, f"{prefix}-one-2", "One"))


def test_links_within_a_text_reach_its_prefixed_ids(study):
    html = study.html("A[^n] and B[^n], [see](#the-end).\n\n## The end\n\n[^n]: Note")
    ids, targets = re.findall(r' id="([^"]+)', html), re.findall(r'href="#([^"]+)', html)
    assert set(targets) == set(ids) and len(ids) == 4
    assert all(id.startswith("post-2021-05-09-note-") for id in ids)


def test_charts_and_display_formulas_part_their_paragraph(study):
    html = study.html('Before\n{{ chart("rho", "ES", title="T") }}\nafter\n\n$$\na = b\n$$')
    assert re.sub(r"<svg.*</svg>|\n", "", html) == (
        '<p>Before</p>[T]<p>after</p><div class="scroll" tabindex="0" role="group" aria-label="Formula"></div>'
    )


def test_a_table_can_be_scrolled_by_keyboard(study):
    html = study.html("## Beds\n\n| a |\n|---|\n| 1 |")
    assert '<div class="scroll" tabindex="0" role="group" aria-label="Table: Beds"><table>' in html


def test_the_same_chart_twice_has_two_ids(study):
    first, second = study.post('{{ chart("rho", "ES") }}\n\n{{ chart("rho", "FR") }}').body.figures
    assert first.id != second.id
    assert study.content.figures == (first, second)


def test_a_chart_cannot_stand_in_a_heading(study):
    with pytest.raises(ReportError, match="line 3: a chart or a table cannot stand here"):
        study.post('Text\n\n## {{ chart("rho", "ES") }}')


def test_a_places_name_is_never_read_as_markup(study):
    html = study.html('{{ figure("lethality", "<b>Ward</b> *7* {{ x }} $a$") }}')
    assert "&lt;b&gt;Ward&lt;/b&gt; *7* {{ x }} $a$" in html
