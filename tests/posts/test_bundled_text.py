import re

from epireport.posts import bundled_text, settings
from epireport.posts.document import read
from epireport.wording.language import using_language
from writing import shown, spanish

DISCLAIMER = "The report is not medical advice. For guidance, follow your health authority."
SHARE = "The share {formula1} of a variant that spreads more easily follows a logistic curve:"


def test_a_message_is_a_whole_block_with_its_line_and_without_formulas_or_calls():
    found = {text: (path.name, line) for path, line, text in bundled_text.messages()}
    assert found[SHARE] == ("demo.md", 14)
    assert found["Variant B is replacing Variant A"] == ("demo.md", 2)
    assert found["In short"] == ("00-introduction.md", 1)
    assert [text for text in found if "$" in text or "{{" in text] == []


def test_every_block_of_the_methods_is_translated_and_keeps_its_formulas_and_ids(study):
    (study.folder / "content/methods.md").unlink()
    english = study.load().methods
    upper = {
        text: re.sub(r"\{\w+\}|([a-z]+)", lambda found: found[0].upper() if found[1] else found[0], text)
        for _, _, text in bundled_text.messages()
    }
    with using_language(spanish(study.folder, upper)):
        content = study.load()
    before, after = (shown(prose).partition('<h2 id="methods-settings')[0] for prose in (english, content.methods))
    assert re.findall("[a-z]{2,}", re.sub(r"<svg.*?</svg>|<code>.*?</code>|<[^>]*>|&\w+;", "", after)) == []
    assert re.findall(r"<svg.*?</svg>|<\w+", after) == re.findall(r"<svg.*?</svg>|<\w+", before)
    assert [heading.id for heading in content.methods.headings] == [heading.id for heading in english.headings]
    assert content.warnings == ()


def test_a_projects_own_markdown_is_not_looked_up(study):
    with using_language(spanish(study.folder, {DISCLAIMER: "No es consejo médico."})):
        assert "No es consejo médico." in shown(study.load().foreword)
        study.write("foreword.md", DISCLAIMER)
        assert shown(study.load().foreword) == f"<p>{DISCLAIMER}</p>"


def test_a_translation_that_loses_a_formula_is_not_used(tmp_path):
    warnings, demo = [], read(bundled_text.DEMO)
    with using_language(spanish(tmp_path, {SHARE: "La proporción sigue una curva logística:"})):
        assert bundled_text.translated(demo, warnings) == demo
    assert len(warnings) == 1 and "demo.md, line 14" in warnings[0]


def test_a_settings_description_is_offered_and_translated(study):
    description = "Share of COVID-19 infections taken to be fatal, for estimated cases."
    assert description in [text for _, _, text in settings.messages()]
    study.configure(more="[indicators]\nassumed_lethality = 0.005")
    with using_language(spanish(study.folder, {description: "Letalidad supuesta."})):
        cells = re.findall("<td>(.*?)</td>", shown(study.load().methods))
    assert cells == ["Letalidad supuesta.", "0,005", "0,01"]
