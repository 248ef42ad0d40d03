from datetime import date

import pytest

from epireport.errors import ReportError
from epireport.wording.language import load_language, using_language
from epireport.wording.messages import gettext, ngettext

PLACES = 'msgid "{count} place"\nmsgid_plural "{count} places"\n'
THREE_FORMS = PLACES + 'msgstr[0] "{count} miejsce"\nmsgstr[1] "{count} miejsca"\nmsgstr[2] "{count} miejsc"\n'


def polish(folder, *catalogues):
    paths = [folder / f"{number}.po" for number in range(len(catalogues))]
    for path, text in zip(paths, catalogues, strict=True):
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return using_language(load_language("pl", paths))


def header(rule):
    return f'msgid ""\nmsgstr ""\n"Plural-Forms: {rule}\\n"\n\n'


def places(*counts):
    return [ngettext("{count} place", "{count} places", count) for count in counts]


def test_a_file_without_a_header_has_its_languages_plural_rule(tmp_path):
    with polish(tmp_path, THREE_FORMS):
        assert places(1, 22, 12) == ["1 miejsce", "22 miejsca", "12 miejsc"]


def test_a_files_own_plural_rule_comes_first(tmp_path):
    with polish(tmp_path, header("nplurals=3; plural=(n % 3);") + THREE_FORMS):
        assert places(3, 1, 2) == ["3 miejsce", "1 miejsca", "2 miejsc"]


def test_words_agree_with_a_rounded_count_as_it_is_shown(tmp_path):
    with polish(tmp_path, THREE_FORMS.replace("{count}", "{count:about}")):
        assert ngettext("{count:about} place", "{count:about} places", 462) == "460 miejsc"


def test_what_is_empty_or_fuzzy_is_left_to_the_next_catalogue_and_then_to_english(tmp_path):
    upper = f'{PLACES}msgstr[0] ""\nmsgstr[1] ""\n\n#, fuzzy\nmsgid "A"\nmsgstr "?"\n\nmsgid "B"\nmsgstr "upper"\n'
    lower = f'{THREE_FORMS}\nmsgid "A"\nmsgstr "lower"\n\nmsgid "B"\nmsgstr "lower"\n'
    with polish(tmp_path, upper, lower):
        assert [*places(5), *map(gettext, "ABC")] == ["5 miejsc", "lower", "upper", "C"]


def test_babels_flags_reject_no_translation_that_moves_fields_and_capitals(tmp_path):
    entry = (
        "\ufeff#, python-brace-format, python-format\r\n"
        'msgid "{measure:capital}: 95% sure of {total:about} by {day}"\r\n'
        'msgstr "{day:capital}: {total:about} {measure}, 95 %"\r\n'
    )
    with polish(tmp_path, entry):
        values = {"measure": "cases", "total": 12_345, "day": date(2021, 7, 9)}
        worded = gettext("{measure:capital}: 95% sure of {total:about} by {day}", **values)
    assert worded == "9 lipca 2021: 12\u00a0000 cases, 95 %"


@pytest.mark.parametrize(
    ("text", "line", "fix"),
    [
        ('\n\nmsgid "To {day}"\nmsgstr "Do {dzien}"', 3, "has {dzien}, which its message lacks. Use only {day}"),
        ('msgid "To {day}"\nmsgstr "Do {day:about}"', 1, "has {day:about}, which its message lacks"),
        ('msgid "To {day}"\nmsgstr "Do {day.year}"', 1, "has {day.year}"),
        ('msgid "Data"\nmsgstr "Dane {}"', 1, "has {}, which its message lacks. Remove it"),
        ('msgid "To {day}"\nmsgstr "Do {day"', 1, "Close it"),
        ('msgid "Data"\nmsgstr "<a>Dane</a>"', 1, "tags do not match"),
        ('msgid "<b>Data</b>"\nmsgstr "<b>Dane"', 1, "tags do not match"),
        (PLACES + 'msgstr[0] "a"\nmsgstr[1] "b"', 1, "Give all 3"),
        (THREE_FORMS + 'msgstr[3] "d"', 1, "plural forms"),
        ('msgid "Data"\nmsgstr "Dane', 2, "not a line of a .po file"),
        ('msgid "Data"\nmsgstr "Dane"\nWords', 3, "not a line of a .po file"),
        ('\n"Dane"', 2, "not whole"),
        ('msgid "Data"\n\nmsgid "Date"\nmsgstr "Data"', 1, "not whole"),
        ('msgid "Place"\nmsgstr "Łódź"'.encode("cp1250"), 2, "Save it as UTF-8"),
        (header("nplurals=2; plural=(n);"), 3, "Mend Plural-Forms"),
        (header("nplurals=2; plural=alert(n);"), 3, "Mend Plural-Forms"),
        (header("nplurals=INTEGER; plural=EXPRESSION;"), 1, "the header cannot be read"),
    ],
)
def test_a_fault_is_told_with_its_file_its_line_and_the_fix(tmp_path, text, line, fix):
    with pytest.raises(ReportError) as raised:
        polish(tmp_path, text)
    assert str(raised.value).startswith(f"{tmp_path / '0.po'}, line {line}: ")
    assert fix in str(raised.value)
