import pytest


@pytest.mark.parametrize(
    "text",
    ["From $5 to $10.", "Between $5-$10 each.", "US$5 and CA$7", "It is $5 or 6$ there", "A lone $ and another $."],
)
def test_prices_stay_text(study, text):
    assert study.html(text) == f"<p>{text}</p>"


def test_code_and_escapes_stay_as_written(study):
    html = study.html('`$x<y$` `{{ no("a") }}` `{{` \\$a\\$ \\{{ b }}\n\n```\n$$a$$ {{ c }}\n```\n\n    {{ d }} $e$')
    assert '<code>$x&lt;y$</code> <code>{{ no("a") }}</code> <code>{{</code> $a$ {{ b }}' in html
    assert "<code>$$a$$ {{ c }}\n</code>" in html
    assert "<code>{{ d }} $e$\n</code>" in html


def test_a_call_in_a_comment_is_not_made(study):
    assert study.html("<!-- {{ wrong() }} <i> -->\n\nText").strip() == "<p>Text</p>"
    assert not study.content.warnings


def test_markdown_does_not_reach_into_formulas(study):
    html = study.html("| A | B |\n|---|--:|\n| $|a_1| * b_2 * c$ | 2 |")
    assert (html.count("<td"), html.count("<svg"), html.count("<em")) == (2, 1, 0)
    assert "text-align:right" in html


UNSAFE = "a\n\n<script>if (1 < 2) go()</script>\n\n"
UNSAFE += '<p onclick="go()" style="color:red">H<sub>2</sub></p>\n\n[x](javascript:go)'


def test_html_is_sanitised_and_the_author_is_told(study):
    html = study.html(UNSAFE)
    assert "go" not in html and "red" not in html
    assert "H<sub>2</sub>" in html
    assert ["line 3: the HTML tag <script> was removed" in warning for warning in study.content.warnings] == [True]


def test_the_config_can_allow_html(study):
    study.configure("allow_html = true")
    html = study.html(f'{UNSAFE}\n\n<div id="own">x</div>')
    assert "<script>if (1 < 2) go()</script>" in html
    assert 'onclick="go()"' in html and '<div id="own">' in html
