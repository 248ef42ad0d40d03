import pytest

from epireport.errors import ReportError


@pytest.mark.parametrize(
    "text",
    [
        "---\ntitle: Delta: report #3\nauthor: A, B\ntags: [x, y]\n---\nText",
        "\ufeff---\r\nTitle: \"Delta: report #3\"\r\nauthors: ['A', B]\r\n---\r\nText",
        "\n---\ntitle: >-\n  Delta:\n  report #3\nauthors:\n  - A\n  - name: B\ndate: 2021-05-09T10:00\n...\nText",
        '+++\ntitle = "Delta: report #3"\nauthor = ["A", "B"]\ndate = 2021-05-09\n+++\nText',
        "Title: Delta: report #3\nAuthor: A, B\n\nText",
        "---\nauthor: A, B\n---\nDelta: report #3\n====\n\nText",
    ],
)
def test_front_matter_is_read_as_people_write_it(study, text):
    post = study.post(text)
    assert (post.title, post.author, post.summary) == ("Delta: report #3", "A, B", "Text")


def test_a_title_in_the_front_matter_stays_text(study):
    assert study.post("---\ntitle: <b>2*3*4</b> $x$\n---").title == "<b>2*3*4</b> $x$"


def test_a_mistyped_key_gets_a_warning(study):
    study.post("---\nlayout: post\nauthr: A\n---")
    assert [warning.split(", ")[-1] for warning in study.content.warnings] == [
        "line 3: 'authr' is not used. Did you mean 'author'?"
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("---\ntitle: A\n\nText", "line 1: the front matter has no end"),
        ("---\ntitle: A\ndraft: maybe\n---", "line 3: 'draft' is 'maybe'"),
        ("---\ntitle: A\nno colon\n---", "line 3: write front matter"),
    ],
)
def test_broken_front_matter_names_its_line(study, text, message):
    with pytest.raises(ReportError, match=message):
        study.post(text)
