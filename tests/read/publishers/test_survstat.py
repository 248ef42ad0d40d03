"""SurvStat's cross tables, with invented figures."""

import io

import pikepdf

from tables import answered, as_csv, as_zip, feed_of, figures_of, refusal

WEEKS = "Meldejahr mit -woche"
BY_DISEASE = [
    ["Krankheit", WEEKS],
    ["", "2020-KW52", "2020-KW53", "2021-KW01", "2021-KW02", "Gesamt"],
    ["", "", "", "", "", ""],
    ["Masern", "3", "", "", "", "3"],
    ["Mumps", "", "1", "2", "", "3"],
    ["Gesamt", "3", "1", "2", "", "6"],
]


def export(rows, *filters, incidence="Nein"):
    """A zip as SurvStat makes it. With filters, it has an Info.pdf that lists them."""
    files = {"Data.csv": as_csv(rows, "\t").encode("utf-16")}
    if filters:
        lines = ["Filtereinstellungen", *filters, "Zeilenmerkmal", f"Inzidenz anstatt Anzahl anzeigen: {incidence}"]
        pdf, data = pikepdf.new(), io.BytesIO()
        text = "".join(f"({line}) Tj " for line in lines)
        pdf.add_blank_page().Contents = pdf.make_stream(f"BT {text}ET".encode("cp1252"))
        pdf.save(data)
        files["Info.pdf"] = data.getvalue()
    return as_zip(files)


def test_blanks_are_zero_from_a_diseases_first_case_to_the_files_last():
    packed = export(BY_DISEASE, "Referenzdefinition", "Ja")
    assert {keys["disease"]: figures_of(packed, **keys)["DE"] for keys in answered(packed)} == {
        "masern": {"2020-12-27": 3, "2021-01-03": 0, "2021-01-10": 0},
        "mumps": {"2021-01-03": 1, "2021-01-10": 2},
    }


def test_the_place_is_the_querys_and_is_unnamed_without_it():
    assert set(figures_of(export(BY_DISEASE, "Bundesland", "Thüringen"), disease="measles")) == {"DE-TH"}
    assert set(figures_of(export(BY_DISEASE), disease="measles")) == {"all"}


def test_states_across_take_their_disease_and_year_from_the_query():
    rows = [
        ["Meldewoche", "Bundesland"],
        ["", "Bayern", "Bremen", "Gesamt"],
        ["01", "4", "", "4"],
        ["02", "", "1", "1"],
    ]
    packed = export(rows, "Krankheit", "Keuchhusten", "Meldejahr", "2024")
    assert feed_of(packed).disease == "keuchhusten"
    assert figures_of(packed) == {
        "DE-BY": {"2024-01-07": 4, "2024-01-14": 0},
        "DE-HB": {"2024-01-07": 0, "2024-01-14": 1},
    }
    assert "year and week" in refusal(export(rows), disease="pertussis")


def test_years_by_weeks_have_no_week_53_in_a_year_without_one():
    rows = [["Week of notification", "Year of notification"], ["", "2019", "2020"]]
    rows += [["01", "", "2"], ["52", "7", ""], ["53", "", ""]]
    assert figures_of(export(rows), disease="mumps") == {"all": {"2019-12-29": 7, "2020-01-05": 2}}
    assert "does not name its disease" in refusal(export(rows))


def test_months_are_not_taken_for_weeks():
    rows = [["Meldemonat", "Meldejahr"], ["", "2024"], ["01", "5"], ["02", "3"]]
    assert figures_of(export(rows), disease="mumps") == {"all": {"2024-01-31": 5, "2024-02-29": 3}}


def test_incidence_is_a_rate():
    rows = [[WEEKS, "Bundesland"], ["", "Bayern"], ["2024-KW01", "1,25"]]
    assert figures_of(export(rows), "rate", disease="mumps") == {"DE-BY": {"2024-01-07": 1.25}}


def test_age_groups_add_up_to_everyone():
    rows = [[WEEKS, "Altersgruppierung: 5-Jahresintervalle"], ["", "A00..04", "A80+", "Unbekannt"]]
    assert figures_of(export([*rows, ["2024-KW01", "1", "2", "4"]]), disease="mumps") == {"all": {"2024-01-07": 7}}


def test_a_table_of_the_users_own_by_meldewoche_is_not_survstats():
    assert feed_of("Meldewoche,Fallzahl\n2024-W01,4\n2024-W02,1\n").source.preset is None
