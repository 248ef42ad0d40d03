from datetime import UTC, date, datetime

import pytest

from epireport.posts import scope
from epireport.wording.language import using_language
from writing import CONFIG, shown, spanish

DAY = date(2021, 3, 20)
A14 = '{{ figure("a14", "ES") }}'
THEN = sum(range(7, 21))


def test_a_posts_figures_are_those_of_its_own_date(study):
    assert study.html(A14, DAY) == f"<p>{THEN}</p>"


def test_a_revised_feed_changes_only_what_no_edition_has_published(study):
    study.post(A14, DAY)
    study.keep(DAY, study.load(DAY).frozen)
    study.publish_cases(times=2)
    html = study.html(f'Now {A14}, {{{{ figure("cases_14d", "ES") }}}}', DAY)
    assert html == f"<p>Now {THEN}, {2 * THEN}</p>"
    assert b"cases_14d" in study.content.frozen["posts.json"]
    assert b'\\"a14' not in study.content.frozen["posts.json"]


def test_a_rebuild_of_the_same_edition_takes_the_new_data(study):
    study.post(A14, DAY)
    study.keep(DAY, study.load(DAY).frozen)
    study.publish_cases(times=2)
    assert shown(study.load(DAY).posts[0].body) == f"<p>{2 * THEN}</p>"


def test_an_edition_that_is_filled_in_later_does_not_change_a_published_post(study):
    study.post(A14, DAY)
    study.keep(date(2021, 4, 1), study.content.frozen)
    study.publish_cases(times=2)
    study.keep(DAY, study.load(DAY).frozen, built=datetime(2021, 7, 1, tzinfo=UTC))
    assert shown(study.load().posts[0].body) == f"<p>{THEN}</p>"


def test_a_published_post_outlives_its_section_without_dead_links(study):
    before = study.post('{{ table("situation", section="europe") }}', DAY).body.parts[0]
    study.keep(DAY, study.content.frozen)
    study.configure(sections=CONFIG.replace("urope", "lsewhere"))
    after = study.load().posts[0].body.parts[0]
    assert [[cell.text for cell in row] for row in after.rows] == [[cell.text for cell in row] for row in before.rows]
    assert all(row[0].link for row in before.rows) and not any(row[0].link for row in after.rows)


def test_results_that_are_not_at_hand_are_not_replaced_in_silence(study):
    study.post(A14, DAY)
    study.keep(DAY, study.content.frozen)
    (study.folder / f"archive/{DAY}/posts.json.gz").unlink()
    editions = study.archive.editions(checked=False)
    study.archive.editions = lambda: editions
    assert "archive restore --edition 2021-03-20" in study.load().warnings[0]


def test_an_edit_of_the_words_compiles_nothing_again(study, monkeypatch):
    study.post(A14, DAY)
    monkeypatch.delattr(scope, "measured")
    assert study.html(f"Edited: {A14}", DAY) == f"<p>Edited: {THEN}</p>"


@pytest.mark.parametrize(
    "call",
    ['figure("a14", "DE")', 'table("situation", section="down")', 'variant_fit("Omicron", "ES")', 'chart("rho", "FR")'],
)
def test_a_feed_that_is_down_leaves_a_sentence_and_no_other_feeds_figure(study, call):
    down = '[[section]]\nid = "down"\nplaces = ["FR"]\nsources = [{ url = "http://127.0.0.1:9/cases.csv" }]\n'
    study.configure(sections=down + CONFIG)
    html = study.html(f"{{{{ {call} }}}}")
    assert html.startswith("<p>[not available: " if call.startswith("figure") else '<p class="note">Not shown. ')
    assert (len(study.content.warnings), study.content.frozen) == (1, {})


def test_a_cached_result_follows_the_language_and_its_catalogue_and_the_warning_stays_english(study):
    post = '{{ figure("a14", "IT") }} {{ figure("risk", "IT") }}'
    assert study.html(post).startswith("<p>280 (as of 30 March 2021) ")
    for words in ("a", "hasta el"):
        with using_language(spanish(study.folder, {"{figure} (as of {day})": f"{{figure}} ({words} {{day}})"})):
            html = study.html(post)
        assert html.startswith(f"<p>280 ({words} 30 de marzo de 2021) [not available: The data for Italia ")
        assert study.content.warnings[0].endswith("The data for Italy do not give this figure as of 9 May 2021.")


def test_what_was_published_keeps_its_language(study):
    post = '{{ figure("date", "ES") }}\n\n{{ chart("rho", "ES") }}'
    with using_language(spanish(study.folder, {})):
        study.post(post, DAY)
    study.keep(DAY, study.content.frozen)
    body = study.load().posts[0].body
    assert (body.opening, body.figures[0].chart.layout.locale) == ("20 de marzo de 2021", "es")


def test_a_download_keeps_its_english_names_when_a_chart_is_translated(study):
    with using_language(spanish(study.folder, {"Reported": "Notificados", "7-day average": "Media"})):
        (figure,) = study.post('{{ chart("new", "ES") }}').body.figures
    assert [trace.name for trace in figure.traces if trace.name] == ["Notificados", "Media"]
    assert {row[0] for row in figure.table()} == {"series", "Reported", "7-day average"}
