from epireport.theme import Theme


def test_users_text_stays_text_in_a_template_and_in_a_headline(tmp_path):
    (tmp_path / "own.html").write_text("{{ name }} {{ name | unbroken }}")
    assert Theme(tmp_path).render("own.html", name="<i>COVID-19") == (
        '&lt;i&gt;COVID-19 &lt;i&gt;<span class="unbroken">COVID-19</span>'
    )
