import re
from datetime import date

import pytest

from epireport import resources
from epireport.errors import ReportError
from epireport.operate.project import start
from epireport.report import gather
from writing import LAST, loaded, shown


def test_posts_are_newest_first_without_drafts_or_those_of_a_later_day(study):
    for name in ("2021-04-01-old", "2021-05-02 Año nuevo", "2021-05-10-early", "_notes", "2021-04-03-folder/index"):
        study.write(f"analysis/{name}.md", "Text")
    study.write("analysis/2021-05-03-draft.md", "---\ndraft: true\n---\n{{ broken")
    assert [(post.path, post.title) for post in study.load().posts] == [
        ("analysis/2021-05-02-ano-nuevo/index.html", "Año nuevo"),
        ("analysis/2021-04-03-folder/index.html", "Folder"),
        ("analysis/2021-04-01-old/index.html", "Old"),
    ]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"delta.md": "Text"}, "delta.md has no date"),
        ({"2021-02-30-x.md": "Text"}, "'2021-02-30' is not a date"),
        ({"2021-05-01-x.md": "---\ndate: 2021-05-02\n---"}, "line 2: the file's name says 2021-05-01"),
        ({"2021-05-01-a b.md": "", "2021-05-01-a-b.md": ""}, "same address"),
        ({"2021-05-01-x.md": "ok\ncafé".encode("latin-1")}, "line 2: this is not UTF-8"),
    ],
)
def test_a_post_that_cannot_be_placed_says_why(study, files, message):
    for name, text in files.items():
        study.write(f"analysis/{name}", text)
    with pytest.raises(ReportError, match=message):
        study.load()


def test_the_first_heading_is_the_title_and_the_first_paragraph_the_summary(study):
    post = study.post('# *R&D* at {{ figure("a14", "FR") }}\n\nFirst **words**[^a].\n\nMore.\n\n[^a]: Note')
    assert (post.title, post.summary, post.body.headings) == ("R&D at 700", "First words.", ())


def test_a_summary_is_shown_on_its_own_day_only(study):
    study.write("summary/2021-05-08.md", "---\nreplace: yes\n---\n# A calm week\n\nLittle changed.")
    lead = study.load(date(2021, 5, 8)).lead
    assert (lead.headline, lead.replaces, shown(lead.body).strip()) == ("A calm week", True, "<p>Little changed.</p>")
    assert study.load(date(2021, 5, 7)).lead is None
    assert study.load(LAST).lead is None


def test_a_summary_that_lasts_says_when_it_was_written_and_ends_with_a_newer_one(study):
    study.write("summary/2021-05-01.md", "---\nuntil: 2021-05-20\n---\nWatch Spain.")
    assert "Written on 1 May 2021" in shown(study.load().lead.body)
    study.write("summary/2021-05-05.md", "All clear.")
    assert study.load().lead is None


def test_a_project_replaces_and_adds_methods_file_by_file(study):
    (study.folder / "content/methods.md").unlink()
    for path in (resources.CONTENT / "methods").glob("[1-8]*.md"):
        study.write(f"methods/{path.name}", "")
    study.write("methods/05-local.md", "## Local rules\n\nOne[^1].\n\n[^1]: First")
    study.write("methods/06-more.md", "## More rules\n\nTwo[^1].\n\n[^1]: Second")
    methods = study.load().methods
    expected = ["In short", "Local rules", "More rules", "Credits", "Settings of this report"]
    assert [heading.text for heading in methods.headings] == expected
    assert len(set(re.findall(r'href="#(methods-fn-[^"]+)', shown(methods)))) == 2


def test_the_methods_give_the_settings_that_were_changed(study):
    study.configure('method = "2020"', "[indicators]\ngeneration_days = 6.5")
    text = shown(study.load().methods)
    assert "method 2020" in text
    assert re.findall(r"<td>(.*?)</td>", text)[1:] == ["6.5", "5"]


def test_a_projects_foreword_replaces_the_default_and_follows_the_edition(study):
    assert "not medical advice" in shown(study.load().foreword)
    study.write("foreword.md", '# Foreword\nFrance: {{ figure("cases", "FR") }}')
    content = study.load()
    assert (shown(content.foreword), content.frozen) == ("<p>France: 3,500</p>", {})


def test_a_content_folder_that_is_named_must_exist(study):
    study.configure('content = "txets"')
    with pytest.raises(ReportError, match="txets does not exist"):
        study.load()


def test_the_demo_has_a_post_and_light_methods_with_every_formula_typeset(tmp_path):
    content = loaded(gather.from_demo(None), tmp_path)
    methods = shown(content.methods)
    assert not content.warnings
    assert len(content.posts[0].body.figures) == 2
    assert "$" not in methods
    assert methods.count('class="formula"') > 40
    assert len(methods) < 250_000


def test_a_new_projects_post_renders(tmp_path):
    start(tmp_path, LAST)
    (tmp_path / "content/methods.md").write_text("")
    project = gather.from_config(tmp_path / "epireport.toml", LAST, gather.Access(LAST, tmp_path / "cache", True))
    content = loaded(project, tmp_path)
    assert not content.warnings
    assert "[Made-up districts: The situation now]" in shown(content.posts[0].body)


def test_the_author_of_a_summary_is_never_read_as_html(study):
    study.write(f"summary/{LAST}.md", "---\nauthor: Ana <b>& Co\n---\nAll clear.")
    assert "Ana &lt;b&gt;&amp; Co" in shown(study.load().lead.body)
