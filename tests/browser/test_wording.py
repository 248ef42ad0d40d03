"""Scripts word their messages, numbers and dates in the language, whichever of them a project has replaced."""

from datetime import date

import pytest

from epireport.resources import TEMPLATES
from epireport.site.scripts import ENTRY, WORDING, with_language
from epireport.wording.language import load_language, using_language
from released.running import FIXTURE

CATALOGUE = """
msgid ""
msgstr "Plural-Forms: nplurals=3; plural=(n % 3);\\n"

msgid "{count} place"
msgid_plural "{count} places"
msgstr[0] "{count} zero"
msgstr[1] "{count} one"
msgstr[2] "{count} two"

msgid "New {measure}"
msgstr "{measure:capital} nuevos"

msgctxt "deaths"
msgid "New {measure}"
msgstr "{measure:capital} nuevas"

msgid "Not for scripts"
msgstr "Unused"
"""
CALLS = """[
  ...[3, 1000, 5].map((count) => epireport.ngettext("{count} place", "{count} places", count)),
  `${epireport.gettext("New {measure}", { measure: { id: "cases", noun: "casos {x}" } })}`,
  `${epireport.gettext("New {measure}", { measure: { id: "deaths", noun: "muertes" } })}`,
]"""


@pytest.fixture
def spanish_page(tmp_path, visit):
    def with_entry(theme):
        (tmp_path / "es.po").write_text(CATALOGUE, encoding="utf-8")
        assets = {ENTRY: (theme / ENTRY).read_bytes(), WORDING: (TEMPLATES / WORDING).read_bytes()}
        with using_language(load_language("es", [tmp_path / "es.po"])):
            script = with_language(assets | {"assets/own.js": CALLS.encode()})[ENTRY]
        assert b"Unused" not in script
        (tmp_path / "site.js").write_bytes(script)
        (tmp_path / "index.html").write_text('<meta charset="utf-8"><body><script src="site.js"></script>')
        return visit((tmp_path / "index.html").as_uri())

    return with_entry


def test_messages_follow_the_catalogues_own_plural_rule_and_agree_with_the_measure(spanish_page):
    worded = spanish_page(TEMPLATES).evaluate(CALLS)
    assert worded == ["3 zero", "1.000 one", "5 two", "Casos {x} nuevos", "Muertes nuevas"]


def test_numbers_and_dates_are_written_as_the_language_writes_them(spanish_page):
    day = (date(2021, 7, 9) - date(1970, 1, 1)).days
    calls = f"[...[1234567, -2.5].map((value) => epireport.number(value)), epireport.longDate({day})]"
    assert spanish_page(TEMPLATES).evaluate(calls) == ["1.234.567", "−2,5", "9 de julio de 2021"]


def test_newer_scripts_get_their_messages_with_the_released_site_script(spanish_page):
    assert spanish_page(FIXTURE / "templates").evaluate(CALLS)[2] == "5 two"
