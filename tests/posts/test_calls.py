import re
from pathlib import Path

import pytest

from epireport.charts.catalogue import PLACE_CHARTS, SECTION_CHARTS
from epireport.errors import ReportError
from epireport.posts import comparisons, document, numbers, variants
from epireport.posts.calls import CALLS, parse
from epireport.views import place, section


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ('chrat("rho", "ES")', "Did you mean 'chart'"),
        ('chart("rh", "ES")', "Did you mean 'rho'"),
        ('figure("a41", "ES")', "Did you mean 'a14'"),
        ('figure("a14", "Spian")', "Did you mean 'Spain'"),
        ('table("situation", section="eurpoe")', "Did you mean 'europe'"),
        ('table("situation", secton="europe")', "Did you mean 'section'"),
        ('variant_fit("Detla", "ES")', "Did you mean 'Delta'"),
        ('table("situation", rows=0)', "rows=0 will not do"),
        ('mobility(lockdown="15/03/2020")', "write a date as in"),
        ('variant_simulation("Delta", "2021-01-01", 0.01, 0.4, 0.6, days=9999999)', "1 to 3650 days"),
        ("figure()", "also needs name"),
        ("figure(“a14”)", "straight quotes"),
    ],
)
def test_a_wrong_call_names_the_file_the_line_and_the_fix(study, call, message):
    with pytest.raises(ReportError, match=rf"2021-05-09-note\.md, line 6: .*{message}"):
        study.post(f"---\ntitle: T\n---\n\nText\n{{{{ {call} }}}}")


@pytest.mark.parametrize(
    "code",
    [
        'figure("a14").__class__',
        'open("cases.csv")',
        'figure(open("cases.csv"))',
        'figure("a" * 10**10)',
        'figure(f"{1}")',
        'figure(*["a14"])',
        'figure(**{"name": "a14"})',
        'figure("a14", scope=1)',
        "[x for x in 'ab']",
        "figure(" + "[" * 900 + "]" * 900 + ")",
        "figure(" + "-" * 1900 + "1)",
        "onset(threshold=1e999)",
        "",
    ],
    ids=lambda code: code[:30],
)
def test_nothing_but_a_listed_call_with_plain_values_is_accepted(code):
    with pytest.raises(ReportError):
        parse(f"{{{{ {code} }}}}")


def test_a_call_without_an_end_is_not_published_as_text(study):
    with pytest.raises(ReportError, match="line 1: this call has no end"):
        study.post('{{ figure("a14", "ES") }\n\nText')


def test_the_key_that_archives_hold_ignores_spacing_and_order():
    keys = {parse(call).key for call in ('{{figure("a14","ES")}}', "{{ figure(place='ES',\n name='a14') }}")}
    assert keys == {'figure {"name": "a14", "place": "ES"}'}


def test_the_manual_names_every_call_figure_chart_table_and_key():
    manual = (Path(__file__).parents[2] / "docs/analysis.md").read_text(encoding="utf-8")
    exported = (Path(__file__).parents[2] / "docs/exports.md").read_text(encoding="utf-8")
    names = {*CALLS, *numbers.NAMES, *PLACE_CHARTS, *SECTION_CHARTS, *place.TABLES, *section.TABLES, *document.KEYS}
    names |= {*variants.NUMBERS, *comparisons.ONSET_NUMBERS, *comparisons.MOBILITY_NUMBERS}
    assert names - set(re.findall(r"`([\w-]+)[`(]", manual + exported)) == set()
    assert {parse(f"{{{{ {call} }}}}").name for call in re.findall(r"`(\w+\(.*?\))`", manual)} == set(CALLS)
