import pytest

from epireport.errors import ReportError
from epireport.theme import Theme
from epireport.wording.language import load_language, using_language


def rendered(folder, template, **values):
    (folder / "page.html").write_text(template, encoding="utf-8")
    return Theme(folder).render("page.html", **values)


def test_a_messages_own_tags_become_html_and_a_users_do_not(tmp_path):
    template = '{{ gettext("<b>See</b> <a>{name}</a><unseen> now</unseen>", name=name, href=address) }}'
    assert rendered(tmp_path, template, name="<b>{x}</b>", address='"a&b') == (
        '<b>See</b> <a href="&#34;a&amp;b">&lt;b&gt;{x}&lt;/b&gt;</a><span class="unseen"> now</span>'
    )


def test_a_translation_stays_text_in_an_element_and_in_an_attribute(tmp_path):
    (tmp_path / "en.po").write_text('msgid "Site"\nmsgstr "\\"><script>100% & more"\n')
    with using_language(load_language("en", [tmp_path / "en.po"])):
        html = rendered(tmp_path, '<p title="{{ gettext("Site") }}">{% trans %}Site{% endtrans %}</p>')
    text = "&#34;&gt;&lt;script&gt;100% &amp; more"
    assert html == f'<p title="{text}">{text}</p>'


@pytest.mark.parametrize("values", ["", ", day=absent"])
def test_a_missing_value_is_told_with_the_templates_line(tmp_path, values):
    with pytest.raises(ReportError, match=r"page\.html, line 2: .*'(day|absent)'"):
        rendered(tmp_path, f'\n{{{{ gettext("To {{day}}"{values}) }}}}')
