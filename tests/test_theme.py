from epireport.cache import Cache
from epireport.theme import Theme


def test_users_text_stays_text_in_a_template_and_in_a_headline(tmp_path):
    (tmp_path / "own.html").write_text("{{ name }} {{ name | unbroken }}")
    assert Theme(tmp_path).render("own.html", name="<i>COVID-19") == (
        '&lt;i&gt;COVID-19 &lt;i&gt;<span class="unbroken">COVID-19</span>'
    )


def test_a_template_is_compiled_again_only_when_it_has_changed(tmp_path):
    store, template = Cache(tmp_path / "store"), tmp_path / "own.html"
    for text in ("One {{ name }}", "Two {{ name }}"):
        template.write_text(text)
        assert Theme(tmp_path, store).render("own.html", name="<") == f"{text[:3]} &lt;"
    theme = Theme(tmp_path, store)
    theme.jinja.compile = None
    assert theme.render("own.html", name="more") == "Two more"
